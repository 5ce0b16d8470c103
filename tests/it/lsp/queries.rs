//! The questions about a place. In each program `‸` is the cursor, and `«…»` marks an expected answer.

use serde_json::{Value, json};

use super::client::{Client, list};

#[test]
fn hover_shows_the_signature_or_the_type_and_the_comment_above() {
    #[rustfmt::skip]
    let cases = [
        ("c4", "// Far.\n\n// Adds\n# *one*.\ndef inc(int& n) -> int { return in‸c(n); }", "def inc(int& n) -> int", "\nAdds\n\\*one\\*."),
        ("c4", "def main() -> int { return ‸read(); }", "def read() -> int", ""),
        ("mini", "/** The\n * ![x](y) */\ndouble d = 1; print d‸;", "double d", "\nThe\n!\\[x\\](y)"),
        ("mini", "int a = 1; // Of a.\nint ‸b = 2;", "int b", ""),
        ("mini", "print 1 ‸/ 2.0;", "double", ""),
        ("footle", "function f(a, b) {} ‸f(1,", "function f(a, b)", ""),
        ("expr", "‸sqrt(2)", "sqrt(x)", ""),
        ("calc", "‸n++", "int n", ""),
    ];
    for (language, text, code, comment) in cases {
        let shown = Client::with(language, text).query("hover")["contents"]["value"].clone();
        assert_eq!(shown, format!("```{language}\n{code}\n```{comment}"));
    }
    assert_eq!(Client::with("mini", "print 1 /* ‸a */ + 2;").query("hover"), Value::Null);
}

fn check_marks(method: &str, cases: &[(&str, &str)]) {
    for (language, marked) in cases {
        let mut client = Client::with(language, &marked.replace(['«', '»'], ""));
        let found = client.query(method);
        assert_eq!(client.marked(&found), marked.replace('‸', ""));
    }
}

#[test]
fn definition() {
    #[rustfmt::skip]
    check_marks("definition", &[
        ("c4", "def f() -> int; def main() -> int { return ‸f(); } def «f»() -> int { return 1; }"),
        ("c4", "def main() -> int { return ‸print(1); }"),
        ("mini", "int x; { int «x»; ‸x = 1; }"),
        ("footle", "function P() { this.«n» = 1; } var p = new P(); p.«n» = p.‸n;"),
        ("calc", "x + («x» = 1) + (x = ‸x)"),
        ("expr", "«a» + ‸a"),
    ]);
}

#[test]
fn references_and_highlights() {
    #[rustfmt::skip]
    let cases = [
        ("c4", "def main() -> int { var int «x» = 1; var int& r = «‸x»; r = 2; { var int x = 3; } return «x»; }"),
        ("mini", "int «f»(int f) { return «‸f»(f); }"),
        ("footle", "var «x» = 1; var x = «x‸»; print(x"),
        ("expr", "p.«x» + x + q[0].«‸x»"),
    ];
    check_marks("references", &cases);
    check_marks("documentHighlight", &cases);

    let mut client = Client::with("mini", "int ‸x = 1; print x; x++;");
    let highlights = client.query("documentHighlight");
    assert_eq!(list(&highlights).iter().map(|one| &one["kind"]).collect::<Vec<_>>(), [3, 2, 3]);
    let uses = client.ask_here("references", json!({ "context": { "includeDeclaration": false } }));
    assert_eq!(client.marked(&uses["result"]), "int x = 1; print «x»; «x»++;");
}

#[test]
fn symbols_nest_as_the_functions_do() {
    fn show(symbols: &Value) -> String {
        let one = |symbol: &Value| {
            format!("{}({})", symbol["name"].as_str().unwrap(), show(&symbol["children"]))
        };
        list(symbols).iter().map(one).collect()
    }
    let text = "function f(p) { var a = 1; function g() { var b = 2; } } var c = 3;";
    assert_eq!(show(&Client::with("footle", text).query("documentSymbol")), "f(a()g(b()))c()");
    assert_eq!(show(&Client::with("mini", "int i, j;").query("documentSymbol")), "i()j()");
    let deep = "function f() {".repeat(1000) + &"}".repeat(1000);
    assert_eq!(show(&Client::with("footle", &deep).query("documentSymbol")).len(), 3000);
}

#[test]
fn semantic_tokens_tell_names_by_what_they_are() {
    let mut client = Client::start(&[]);
    let started = client.ask("initialize", json!({ "capabilities": {} }));
    let legend = &started["result"]["capabilities"]["semanticTokensProvider"]["legend"];
    client.open("footle", "/*😀\r\n\r\nb*/ function f(p) { print(p.x + 1 + \"😀\" + f); }");
    let data: Vec<usize> =
        serde_json::from_value(client.query("semanticTokens/full")["data"].clone()).unwrap();
    let (mut line, mut column, mut shown) = (0, 0, Vec::new());
    for &[down, right, length, kind, modifiers] in data.as_chunks().0 {
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let [start, end] =
            [column, column + length].map(|at| json!({ "line": line, "character": at }));
        let text = client.slice(&json!({ "start": start, "end": end }));
        let flags = (0..2)
            .filter(|bit| modifiers >> bit & 1 == 1)
            .map(|bit| &legend["tokenModifiers"][bit]);
        let names: Vec<&str> = [&legend["tokenTypes"][kind]]
            .into_iter()
            .chain(flags)
            .filter_map(Value::as_str)
            .collect();
        shown.push(format!("{text}:{}", names.join(".")));
    }
    let wanted = "/*😀:comment b*/:comment function:keyword f:function.declaration p:parameter.declaration \
        print:function.defaultLibrary p:parameter x:property +:operator 1:number +:operator \"😀\":string \
        +:operator f:function";
    assert_eq!(shown.join(" "), wanted);
}

#[test]
fn signature_help_follows_the_argument_being_typed() {
    #[rustfmt::skip]
    let cases = [
        ("c4", "def f(int[] a, bool b) -> int { return f([1, 2‸", "def f(«int[] a», bool b) -> int"),
        ("c4", "def f(int a, int b) -> int { return f(f(1, 2), /* , */ (3 + ‸", "def f(int a, «int b») -> int"),
        ("c4", "def f((int, int) -> int g) -> int { return g(1, ‸); }", "(int, «int») -> int g"),
        ("mini", "printInt(‸", "void printInt(«int value»)"),
        ("footle", "function a(a, n) {} var x = new a(\",\", ‸", "function a(a, «n»)"),
        ("footle", "function add(n) {} function P() { this.plus = add; } new P().plus(‸", "function add(«n»)"),
        ("expr", "max(1, ‸", "max(x, «y»)"),
    ];
    for (language, text, wanted) in cases {
        let help = Client::with(language, text).query("signatureHelp");
        let signature = &help["signatures"][0];
        let active =
            &signature["parameters"][help["activeParameter"].as_u64().expect(text) as usize];
        let [start, end]: [usize; 2] = serde_json::from_value(active["label"].clone()).unwrap();
        let label = signature["label"].as_str().unwrap();
        assert_eq!(format!("{}«{}»{}", &label[..start], &label[start..end], &label[end..]), wanted);
    }
    for text in ["printInt(1)‸;", "printInt(1; ‸", "int f(‸) {}", "while (‸"] {
        assert_eq!(Client::with("mini", text).query("signatureHelp"), Value::Null, "{text}");
    }
}

#[test]
fn completion_offers_what_can_be_named_there() {
    // The words that must be offered, and those that must not.
    #[rustfmt::skip]
    let cases = [
        ("c4", "def f(int a) -> int { { var int gone = 1; } var int b = a + ‸\n var int later = 2; }", "a f print null while true", "gone later"),
        ("c4", "def main() -> int { var int total = 0; while (to‸", "total main", "to"),
        ("mini", "int top; int f(int a) { pri‸ }", "a f print printInt double", "top def"),
        ("footle", "function P(n) { this.size = n; ‸", "n P this int? function", "size"),
        ("footle", "function P() { this.size = 1; } var p = new P(); p.‸", "size constructor", "p var"),
        ("footle", "function P() { this.size = 1; } print(new P().si‸", "size", "si P"),
        ("expr", "width * s‸", "width sqrt pi and", "s"),
        ("calc", "(sum = 1) + ‸", "sum READ WRITE", "if"),
        ("mini", "int a; /* b */‸", "a", ""),
    ];
    for (language, text, wanted, unwanted) in cases {
        let items = Client::with(language, text).query("completion");
        let has = |word: &str| list(&items).iter().any(|item| item["label"] == word);
        assert!(wanted.split(' ').all(has) && !unwanted.split(' ').any(has), "{text}: {items}");
    }
    for text in
        ["var a = 1; // ‸", "var a = \"a‸\";", "var a = \"a‸", "var a = 1.‸", "var a = 1; var b‸"]
    {
        assert_eq!(Client::with("footle", text).query("completion"), json!([]), "{text}");
    }
    let mut client = Client::with("footle", "var ok? = true; print(ok?‸);");
    let nearest = client.query("completion")[0]["textEdit"].clone();
    assert_eq!(client.marked(&json!([nearest])), "var ok? = true; print(«ok?»);");
}
