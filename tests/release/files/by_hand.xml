<?xml version="1.0"?>
<!-- What the schema allows, though `parse` never writes it. -->
<Program><VarBind><VarName> a name </VarName><Varref>print</Varref>
  <Sequence>
    <Application><Varref>a name</Varref>
      <If><LitBool>false</LitBool><LitFloat>1e3</LitFloat><LitInt>-5</LitInt></If>
    </Application>
    <Application><Varref>a name</Varref><LitStr><![CDATA[ <&> ]]>&#955;&#10;</LitStr></Application>
  </Sequence>
</VarBind></Program>
