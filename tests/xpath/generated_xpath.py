"""Makes XPath 2.0 expressions from a seed, for the finding aid in awkward.xml.

In a rule, <name> stands for one of the choices under that name. The choices before a `None` end the recursion.
"""

import re
from random import Random


def words(text):
    return text.split()


# fmt: off
GRAMMAR = {
    "any": [None, *words("<nodes> <nodes> <nodes> <string> <string> <string> <number> <number> <boolean> <boolean>"),
            *words("<strings> <numbers> <moment> <duration> <regex> <regex>")],
    "tag": words("c c did did unitid unitid unittitle unitdate odd odd p p head emph extent physdesc archdesc id * *"),
    "attribute": words("@id @level @type @normal @* @xlink:href @xml:lang @*:href attribute::id attribute(type)"),
    "axis": words("child self parent ancestor ancestor ancestor-or-self descendant descendant-or-self following "
                  "preceding following-sibling preceding-sibling"),
    "test": words("<tag> <tag> <tag> <tag> <tag> * node() text() element() element(p) attribute() *:c"),
    "step": [*words("<tag> <attribute> <axis>::<test> <axis>::<test> .. . text()"), None,
             *["<axis>::<test>[<predicate>]", "<tag>[<predicate>]"] * 2, "<axis>::<test>[<predicate>][<predicate>]"],
    "predicate": ["1", "2", "last()", "<step>", "<attribute> = <word>", ". != <word>", "position() <general> 2", None,
                  "last() - 1", "<path>", "not(<path>)", "<path> = <word>", "<path> != <path>", "<boolean>", "<number>",
                  "contains(., <word>)", "starts-with(@type, <word>) or <path>", "<path> and (<path> or <path>)",
                  "@level = ('class', 'series')", "position() mod 2 = 0", "lang(<word>)", ". << <node>"],
    "field": words("did/unitid did/unittitle did/unitdate did/unitdate/@normal odd/p odd/head odd/* did/physdesc @id "
                   "did/physdesc/text() did/physdesc/extent did/* did/*/@* daogrp/daoloc/@xlink:href did//emph odd "
                   "ancestor::c/did/unitid ancestor-or-self::c/did/unittitle ancestor-or-self::*/odd/p ../did/unitid "
                   "/ead/eadheader/eadid ancestor::c/@id did/unittitle//text() nothing"),
    "path": ["<field>", "<field>", "<step>", None, "<path>/<step>", "<path>/<step>", "<field>/<step>", "<path>//<step>",
             "//<step>", "/ead/<step>", "ancestor::<tag>[<predicate>]/<step>",
             "ancestor-or-self::c[<predicate>]/<path>",
             "(<path> | <path>)", "(<path>)[<predicate>]", "<field>[<predicate>]", "root()//<tag>"],
    "nodes": ["<field>", None, *["<path>"] * 10, "(<nodes>, <nodes>)", "(<nodes> union <nodes>)", "reverse(<nodes>)",
              "(<nodes> except <nodes>)", "(<nodes> intersect <nodes>)", "(<nodes>)/<step>", "(<nodes>)[<predicate>]",
              "<path>/(<step>, <step>)", "subsequence(<nodes>, <start>, <start>)", "remove(<nodes>, <index>)",
              "insert-before(<nodes>, <index>, <nodes>)", "(if (<boolean>) then <nodes> else <nodes>)",
              "(for $a in <nodes> return $a/<step>)", "(for $a in <field>, $b in <path> return ($b, $a))",
              "(for $a in <nodes>, $b in $a/<step> return $b)", "(for $a in @id return //c[@id = $a]/<step>)",
              "(for $a in (<nodes>, <word>) return <field>[<step> != $a])", "(for $a in 12.0 return //extent[. = $a])",
              "(for $a in <field> return ancestor::*[last()]//*[. = $a])"],
    "node": ["(<field>)[1]", "(<field>)[last()]", "@id", "did/unittitle", None, "(<nodes>)[1]", "(<nodes>)[last()]"],
    "figure": ["(odd[head = 'Zahl']/p)[1]", "(odd[head = 'Zahl']/p)[last()]", "did/physdesc/extent"],
    "word": ["''", "' '", "'a'", "'A 1'", "'Nr.'", "'c'", "'file'", "'class'", "'Zahl'", "'9'", "'10'", "'de'", "'ß'",
             "'Bau'", "'AA'", "'𝔄b𝔄'", "'; '", "'l''a'", "'Alt'", "'\u00a0'"],
    "numeral": ["'12'", "' 7 '", "'1_000'", "'1e3'", "'-0'", "'+5'", "'.5'", "'5.'", "'1 2'", "'٣'", "'inf'", "'INF'",
                "'NaN'", "'0x1F'", "'1,5'", "''", "'true'", "'1871'", "'1871-03'", "'1900-02-29'", "'1904-02-29'",
                "'\u20037'", "'P1Y0D'", "'PT36H'", "'24:00:00'", "'a:b'", "'-128'", "'1e400'", "'de-AT'"],
    "string": ["<word>", "string(<node>)", "name(<node>)", None, "string(<number>)", "concat(<text>, <number>, <text>)",
               "substring(<text>, <start>)", "substring(<text>, <start>, <start>)", "normalize-space(<text>)",
               "substring-before(<text>, <text>)", "substring-after(<text>, <word>)", "upper-case(<text>)",
               "fn:lower-case(<text>)", "translate(<text>, <word>, <word>)", "string-join(<strings>, <word>)",
               "string-join(<nodes>, '|')", "encode-for-uri(<text>)", "iri-to-uri(<text>)", "escape-html-uri(<text>)",
               "normalize-unicode(<text>, 'NFD')", "local-name(<node>)", "string(<boolean>)", "string(<moment>)",
               "codepoints-to-string(reverse(string-to-codepoints(<text>)))", "string(max(<strings>))",
               "(if (<boolean>) then <string> else <string>)", "string(xs:untypedAtomic(<number>))", "<replace>",
               "string(xs:token(<text>))", "concat(@id, count(<path>))", "string(resolve-uri(<address>, <base>))"],
    "address": words("'a.jpg' '../a' './' '/a/../b' '#f' '//example.org/a' 'b/c?d=../e' 'urn:x:y'"),
    "base": words("'https://example.org/a/b' 'https://example.org/a/b/' 's3://example/a/b/c?x'"),
    "text": ["<node>", "<word>", None, "<node>", "<string>"],
    "strings": ["<field>/string()", "(<word>, <word>)", None, "tokenize(<text>, <pattern>)", "<path>/name()",
                "distinct-values(<strings>)", "reverse(<strings>)", "(<strings>)[<places>]", "(<strings>, <string>)",
                "(<strings>)[. <general> <word>]", "<path>/normalize-space()", "distinct-values(<nodes>)",
                "(for $a in <field>, $b in <strings> return concat($a, $b, @id))", "subsequence(<strings>, <start>)",
                "data(<nodes>)", "<path>/concat(position(), '/', last())"],
    "integer": [*words("0 1 2 3 -1 -6 7 1000000 12345678901234567890"), None, "count(<nodes>)", "string-length(<text>)",
                "(<integer> <operator> <integer>)", "(<number> idiv <number>)", "xs:integer(<number>)"],
    "number": [*words("<integer> <integer> 0.5 2.5 -2.5 1.50 -0.4 0.1 1234567.891 0.0000001 1e0 2.5e0 -0.5e0 1e6 1e-7"),
               *words("1e21 0.1e0 number(<figure>) number(<figure>)"), None, "number(<text>)", "number(<numeral>)",
               *["(<operand> <operator> <operand>)", "(<operand> div <operand>)"] * 3, "(-<operand>)", "abs(<operand>)",
               "round(<operand>)", "floor(<operand>)", "ceiling(<operand>)", "round-half-to-even(<operand>)",
               "round-half-to-even(<operand>, <places>)", "sum(<numbers>)", "avg(<numbers>)", "min(<numbers>)",
               "max(<numbers>)", "xs:decimal(<operand>)", "xs:double(<operand>)", "xs:float(<operand>)", "<component>",
               "compare(<text>, <text>)"],
    "operand": ["<number>", "<number>", "<number>", "<figure>"],
    "operator": words("+ - * * mod"),
    "index": words("0 1 2 3 -1 count(<field>)"),
    # Saxon itself errs on huge positions, and on some with a fraction below one half.
    "start": words("<index> <index> 2.5 1.5e0 -0.5 7 number('x') xs:double('-INF') (did/physdesc/extent,1)[1]"),
    "places": words("0 1 2 -1 -3"),
    "numbers": ["odd[head = 'Zahl']/p", "(<number>, <number>, <number>)", "(1 to 3)", None, "<path>/position()",
                "distinct-values(<numbers>)", "index-of(<numbers>, <integer>)", "index-of(<nodes>, <word>)",
                "string-to-codepoints(<text>)", "(<numbers>)[. <general> <factor>]", "<field>/number()",
                "(for $a in 1 to 2, $b in $a to count(odd) return $a * $b)", "<path>/string-length()"],
    "general": words("= != < <= > >="),
    "value": words("eq ne lt le gt ge"),
    "type": words("xs:integer xs:decimal xs:double xs:float xs:boolean xs:date xs:gYear xs:gYearMonth xs:time xs:byte "
                  "xs:duration xs:yearMonthDuration xs:dayTimeDuration xs:NCName xs:language xs:string"),
    "boolean": ["exists(<field>)", "(<field> <general> <word>)", "(<field> <general> <field>)", None, "empty(<nodes>)",
                "(<nodes> <general> <nodes>)", "(<numbers> <general> <number>)", "(<text> <value> <text>)",
                "(<number> <value> <number>)", "(<strings> <general> <strings>)", "not(<nodes>)", "boolean(<number>)",
                "boolean(<string>)", "(<boolean> and <boolean>)", "(<boolean> or <boolean>)", "(<node> is <node>)",
                "(<node> << <node>)", "(<node> >> <node>)", "contains(<text>, <word>)", "ends-with(<text>, <text>)",
                "(some $a in <field>, $b in <path> satisfies $a <general> $b)", "deep-equal(<nodes>, <nodes>)",
                "(every $a in <nodes>, $b in $a/<step> satisfies $b <general> <word>)",
                "(<numeral> castable as <type>)",
                "(<node> castable as <type>)", "(<number> castable as <type>)", "(<number> instance of <type>)",
                "(<nodes> instance of element()+)", "(<nodes> instance of attribute()?)", "(<date> <value> <date>)",
                "(<instant> <general> <instant>)", "(<days> <value> <days>)", "deep-equal(<numbers>, <numbers>)",
                "(did/unitdate/@normal[. castable as xs:date] <general> <date>)", "(<boolean> <value> <boolean>)"],
    "date": ["xs:date('1872-02-29')", "xs:date('1899-12-31')", "xs:date('0800-01-31')", None, "(<date> + <days>)",
             "xs:date((did/unitdate/@normal[. castable as xs:date])[1])", "(<date> - <months>)", "(<months> + <date>)"],
    "instant": ["xs:dateTime('1999-12-31T23:30:00.05-05:00')", "xs:dateTime('2000-01-01T01:00:00+01:00')", None,
                "(<instant> - <days>)", "(<days> + <instant>)", "(<instant> + <months>)",
                "adjust-dateTime-to-timezone(<instant>, <zone>)"],
    "zone": ["xs:dayTimeDuration('PT0S')", "xs:dayTimeDuration('-PT10H')", "xs:dayTimeDuration('PT5H30M')"],
    "moment": [*words("<date> <instant> xs:gYear(<date>) xs:time(<instant>) xs:dateTime(<date>) xs:date(<instant>)"),
               "adjust-date-to-timezone(xs:date(<instant>), <zone>)", "adjust-time-to-timezone(xs:time(<instant>), ())",
               "(xs:date(<instant>) + <days>)", "(xs:time(<instant>) - <days>)", "max((<date>, <date>))",
               "dateTime(<date>, xs:time(<instant>))", "adjust-time-to-timezone(xs:time(<instant>), <zone>)"],
    "days": ["xs:dayTimeDuration('P1D')", "xs:dayTimeDuration('-PT36H0.25S')", "xs:dayTimeDuration('P400D')", None,
             "(<date> - <date>)", "(<instant> - <instant>)", "(<days> + <days>)", "(<days> * <factor>)"],
    "months": ["xs:yearMonthDuration('P1M')", "xs:yearMonthDuration('-P2Y5M')", "xs:yearMonthDuration('P30Y')", None,
               "(<months> - <months>)", "(<factor> * <months>)", "(<months> div <factor>)"],
    "factor": words("2 -2 0.5 2.5e0"),
    "duration": ["<days>", "<months>", "sum((<days>, <days>))", "avg((<months>, <months>))", "xs:duration(<days>)"],
    "component": ["year-from-date(<date>)", "day-from-date(<date>)", "seconds-from-dateTime(<instant>)",
                  "month-from-date((did/unitdate/@normal[. castable as xs:date])[1])", "days-from-duration(<days>)",
                  "seconds-from-duration(<days>)", "months-from-duration(<months>)", "(<months> div <months>)"],
    "regex": ["<replace>", "<replace>", "tokenize(<text>, <pattern>, <flags>)", "matches(<text>, <pattern>, <flags>)"],
    "replace": ["replace(<text>, <pattern>, <replacement>)", "replace(<node>, <pattern>, <replacement>, <flags>)"],
    "replacement": words(r"'' '-' '[$0]' '$1' '$2$1' '$1\\$1' '\$1' '$10' '\\n' '$3x'"),
    "flags": words("'' '' 'i' 's' 'm' 'x' 'im' 'sx'"),
    "pattern": words("'<piece>' '<atom><piece>' '<piece><piece><atom>' '<atom>|<piece>' '^<piece>' '<piece>$'"),
    "piece": [*words("<atom> <atom> <atom>+ <atom>+ <atom>{2} <atom>+? <atom>{1,2} <atom>?<atom> <atom>*<atom>"), None,
              *words(r"(<piece>) (<piece>|<atom>) (<atom>)(<piece>) (<atom>)?<atom>")],
    "atom": [*words(r". \w \W \s \S \d \D \i \c \C \p{Lu} \P{L} \p{P} \p{IsBasicLatin} \. \n \- \$ a e r B ü 1 ; # 𝔄"),
             *words("[<member>] [<member><member>] [^<member><member>] [<member>-[<member>]] [^<member>-[^<member>]]"),
             r"(\s ?)", "[ ,]"],
    "member": words(r"a-z A-F 0-9 äöü \w \W \s \S \d \D \p{Ll} \P{Lu} \- \\ \] . _ $ \n 𝔄"),
}
# fmt: on


def expression(random: Random, name="any", depth=0):
    choices = GRAMMAR[name]
    if None in choices and depth > 1 + random.randrange(4):
        choices = choices[: choices.index(None)]
    rule = random.choice([choice for choice in choices if choice is not None])
    return re.sub(r"<(\w+)>", lambda found: expression(random, found[1], depth + 1), rule)
