"""Writes small MAB2 records in each syntax. A record is its type and status, and then its fields: "hn", "001 b1"."""

import re
from xml.sax.saxutils import escape

NAMESPACE = "http://www.ddb.de/professionell/mabxml/mabxml-1.xsd"


def book(id="b1", *fields, title="Chronik", kind="hn"):
    return (kind, f"001 {id}", f"331 {title}", "425 1900", f"544 Sig {id}", *fields)


def volume(id, parent, *fields, kind="un"):
    return (kind, f"001 {id}", f"010 {parent}", "425 1900", f"544 Sig {id}", *fields)


def label(kind):
    return f"00000{kind[1]}M2.01200024      {kind[0]}"


def band(*records):
    return "".join(label(kind) + "".join(f"{field}\x1e" for field in fields) + "\x1d" for kind, *fields in records)


def diskette(*records):
    return "\n".join("\n".join([f"### {label(kind)}", *fields, ""]) for kind, *fields in records)


def _subfields(field, tag):
    lead, *rest = escape(field[4:]).split("\x1f")
    return lead, "".join(f'<{tag} code="{text[0]}">{text[1:]}</{tag}>' for text in rest)


def datensatz(record):
    kind, *fields = record
    inner = "".join(f'<feld nr="{f[:3]}" ind="{f[3]}">{"".join(_subfields(f, "uf"))}</feld>' for f in fields)
    inner = re.sub("\x98(.*?)\x9c", r"<ns>\1</ns>", inner).replace("‡", "<tf/>")
    return f'<datensatz xmlns="{NAMESPACE}" typ="{kind[0]}" status="{kind[1]}">{inner}</datensatz>\n'


def mabxml(*records):
    return f'<datei xmlns="{NAMESPACE}">\n{"".join(map(datensatz, records))}</datei>'


def aleph(record):
    kind, *fields = record
    inner = ""
    for field in fields:
        lead, rest = _subfields(re.sub("\x98(.*?)\x9c", r"<<\1>>", field), "subfield")
        lead = lead and f'<subfield code="a">{lead}</subfield>'
        inner += f'<datafield tag="{field[:3]}" ind1="{field[3].replace(" ", "-")}" ind2="1">{lead}{rest}</datafield>'
    return f'<record xmlns="{NAMESPACE}"><leader>{label(kind).replace(" ", "-")}</leader>{inner}</record>\n'


def oai(*records, deleted=(), day="2020-01-01", end=""):
    def header(id, status=""):
        return f"<header{status}><identifier>oai:{id}</identifier><datestamp>{day}</datestamp></header>"

    inner = "".join(f"<record>{header(id, ' status=' + repr('deleted'))}</record>" for id in deleted)
    inner += "".join(f"<record>{header(r[1][4:])}<metadata>{aleph(r)}</metadata></record>" for r in records)
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>{inner}{end}</ListRecords></OAI-PMH>'


def sru(*records, hits=None, pack=str):
    inner = "".join(f"<record><recordData>{pack(datensatz(record))}</recordData></record>" for record in records)
    return (
        '<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">'
        f"<numberOfRecords>{hits or len(records)}</numberOfRecords><records>{inner}</records></searchRetrieveResponse>"
    )


def pages(desk, *ids):
    return desk.write("pages.csv", "id;url\n" + "".join(f"{id};https://a.example.org/{id}.jpg\n" for id in ids))


def convert(desk, content, ids=("b1",), name="katalog.mab", **options):
    """`content` is that of one file, or the paths of the inputs."""
    inputs = desk.write(name, content) if isinstance(content, str | bytes) else content
    return desk.convert(inputs, pages=pages(desk, *ids), **options)


def mets(desk, id="b1"):
    return desk.mets(id, "buecher")
