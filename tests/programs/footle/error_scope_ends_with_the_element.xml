<Program>
  <VarBind><VarName>x</VarName><LitInt>1</LitInt><Sequence/></VarBind>
  <Varref>x</Varref> <!-- expect error: unknown name `x` -->
</Program>
