<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!DOCTYPE Program>
<Program>
  <Application><Varref>print</Varref><LitStr>[</LitStr></Application>
  <Application><Varref>print</Varref><LitStr> a<![CDATA[<&>]]>&#x41;<!-- no text -->&#66;<?target data?>&quot;&apos; </LitStr></Application>
  <Application xmlns=""><Varref>
    print
  </Varref ><LitInt> +007 </LitInt></Application>
  <Application><Varref>print</Varref><LitStr>&#10;</LitStr></Application>
  <!-- expect: [ a<&>AB"' 7 -->
  <Application><Varref>print</Varref><LitInt>-9223372036854775808</LitInt></Application>
  <Application><Varref>print</Varref><LitBool> true </LitBool></Application>
  <Application><Varref>print</Varref><LitStr>&#10;</LitStr></Application>
  <!-- expect: -9223372036854775808<true> -->
  <Application><Varref>print</Varref><LitFloat>1</LitFloat></Application>
  <Application><Varref>print</Varref><LitFloat>-.5E1</LitFloat></Application>
  <Application><Varref>print</Varref><LitFloat>-INF</LitFloat></Application>
  <Application><Varref>print</Varref><LitFloat>NaN</LitFloat></Application>
  <!-- expect: 1.0-5.0-InfinityNaN -->
</Program>
