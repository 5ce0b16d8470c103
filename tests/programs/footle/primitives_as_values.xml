<Program>
  <Application><Varref>print</Varref><Varref>+</Varref></Application>
  <Application><Varref>print</Varref><Varref>print</Varref></Application>
  <Application><Varref>print</Varref><Application><Varref>closure?</Varref><Varref>+</Varref></Application></Application>
  <Application><Varref>print</Varref><Application><Varref>==</Varref><Varref>+</Varref><Varref>+</Varref></Application></Application>
  <Application><Varref>print</Varref><LitStr>&#10;</LitStr></Application>
  <!-- expect: <prim:+><prim:print><false><true> -->
  <VarBind>
    <VarName>times</VarName>
    <Varref>*</Varref>
    <Application><Varref>print</Varref><Application><Varref>times</Varref><LitInt>6</LitInt><LitInt>7</LitInt></Application></Application>
  </VarBind>
  <!-- expect: 42 -->
</Program>
