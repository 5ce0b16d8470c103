<Program>
  <Application> <!-- expect runtime error: `+` needs two numbers, but got an integer and a primitive -->
    <Varref>+</Varref>
    <LitInt>1</LitInt>
    <Varref>-</Varref>
  </Application>
</Program>
