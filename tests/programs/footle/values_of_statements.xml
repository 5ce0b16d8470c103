<Program>
  <Application><Varref>print</Varref><Sequence/></Application>
  <Application><Varref>print</Varref><Sequence><LitInt>1</LitInt><LitInt>2</LitInt></Sequence></Application>
  <Application><Varref>print</Varref><If><LitBool>false</LitBool><LitInt>3</LitInt><LitInt>4</LitInt></If></Application>
  <Application><Varref>print</Varref><While><LitBool>false</LitBool><LitInt>5</LitInt></While></Application>
  <Application><Varref>print</Varref><VarBind><VarName>x</VarName><LitInt>0</LitInt><SetVar><VarSetName>x</VarSetName><LitInt>6</LitInt></SetVar></VarBind></Application>
  <Application><Varref>print</Varref><FieldSet><LitStr/><FieldSetName>f</FieldSetName><LitInt>7</LitInt></FieldSet></Application>
  <Application><Varref>print</Varref><FunBind><LitInt>8</LitInt></FunBind></Application>
  <!-- expect: <void>24<void>678 -->
</Program>
