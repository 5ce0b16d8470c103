<Program>
  <VarBind>
    <VarName>a.b/c; [名]</VarName>
    <LitStr/>
    <FunBind>
      <FunBinding><Name>&lt;init&gt;</Name><Param/><Return><Varref/></Return></FunBinding>
      <Sequence>
        <FieldSet><Varref>a.b/c; [名]</Varref><FieldSetName>x/y.z;</FieldSetName><Varref>&lt;init&gt;</Varref></FieldSet>
        <Application><Varref>print</Varref><FieldCall><Varref>a.b/c; [名]</Varref><FieldCalledName>x/y.z;</FieldCalledName><LitInt>5</LitInt></FieldCall></Application>
      </Sequence>
    </FunBind>
  </VarBind>
  <!-- expect: 5 -->
</Program>
