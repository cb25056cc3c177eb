"""`fetch --oai`, against a server of our own on loopback."""

import os
import shutil
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

import mab_records as mab
import pytest
from helpers import SETTINGS, codes, contents, findbuch, mets_files, only, unit

import eadmods
from eadmods.cli import main
from eadmods.network import oai

EAD = "urn:isbn:1-931666-22-9"


def aid(name, title="Akte"):
    return findbuch(unit(f"{name}-1", title=title), id=name).partition("?>")[2]


class Repository:
    """Gives two records at a time. `tamper` may change an answer, or give its status and headers too."""

    def __init__(self):
        self.records, self.asked, self.day = {}, [], 1
        self.deletions, self.granularity = "persistent", "YYYY-MM-DDThh:mm:ssZ"
        self.formats = {"oai_dc": "http://purl.org/dc/", "fb": EAD}
        self.tamper = lambda query, text: text
        for name in "abcde":
            self.put(name)

    def put(self, name, content="", set="s"):
        """Without content, a finding aid. None deletes."""
        self.records[name] = f"2024-01-{self.day:02}T08:00:00Z", aid(name) if content == "" else content, set

    def answer(self, query):
        self.asked.append(query)
        return self.tamper(query, self.response(self.body(query)))

    def response(self, body):
        date = f"<responseDate>2024-01-{self.day:02}T09:00:00Z</responseDate><request>x</request>"
        return f'<?xml version="1.0"?>\n<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{date}{body}</OAI-PMH>'

    def error(self, code):
        return self.response(f'<error code="{code}">no</error>')

    def body(self, query):
        verb = query["verb"]
        if verb == "Identify":
            about = f"<deletedRecord>{self.deletions}</deletedRecord><granularity>{self.granularity}</granularity>"
            return f"<Identify>{about}</Identify>"
        if verb == "ListMetadataFormats":
            one = "<metadataFormat><metadataPrefix>{}</metadataPrefix><metadataNamespace>{}</metadataNamespace>"
            return (
                f"<{verb}>{''.join(one.format(*pair) + '</metadataFormat>' for pair in self.formats.items())}</{verb}>"
            )
        if query.get("metadataPrefix", "fb") not in self.formats:
            return '<error code="cannotDisseminateFormat"/>'
        start, since, wanted = query.get("resumptionToken", f"0|{query.get('from', '')}|{query.get('set', '')}").split(
            "|"
        )
        names = [name for name, (date, _, set) in self.records.items() if date >= since and wanted in ("", set)]
        if not names:
            return '<error code="noRecordsMatch"/>'
        end = int(start) + 2
        token = f"{end}|{since}|{wanted}" if end < len(names) else ""
        items = "".join(self.item(name, verb) for name in names[int(start) : end])
        return f'<{verb}>{items}<resumptionToken completeListSize="{len(names)}">\n{token}\n</resumptionToken></{verb}>'

    def item(self, name, verb):
        date, content, _ = self.records[name]
        status = "" if content else ' status="deleted"'
        header = f"<header{status}><identifier>{escape(name)}</identifier><datestamp>{date}</datestamp></header>"
        metadata = f"<metadata>{content}</metadata>" if content else ""
        return header if verb == "ListIdentifiers" else f"<record>{header}{metadata}</record>"

    def next_day(self):
        self.day, self.asked, self.tamper = self.day + 1, [], lambda query, text: text

    def lists(self):
        return [query for query in self.asked if query["verb"] == "ListRecords"]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        answer = self.server.repository.answer(dict(parse_qsl(urlsplit(self.path).query)))
        status, headers, content = answer if isinstance(answer, tuple) else (200, {}, answer)
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(content.encode() if isinstance(content, str) else content)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("no_proxy", "nothing.invalid")  # keeps the settings of Windows and macOS out
    (tmp_path / "settings.toml").write_text(SETTINGS, "utf-8")
    with HTTPServer(("127.0.0.1", 0), Handler) as http:
        http.repository = server = Repository()
        server.url, server.folder = f"http://127.0.0.1:{http.server_port}/oai", tmp_path / "harvest"
        threading.Thread(target=http.serve_forever, args=[0.01], daemon=True).start()
        yield server
        http.shutdown()


def harvest(server, **options):
    return eadmods.harvest(server.url, server.folder, **options)


def outcomes(report):
    return {key: count for key in ("new", "changed", "unchanged", "deleted", "failed") if (count := report.counts[key])}


def convert(server, given=None):
    base = server.folder.parent
    return eadmods.convert(given or server.folder, base / "out", config=base / "settings.toml", prune=True, jobs=1)


def published(server):
    return "".join(path.parent.name for path in mets_files(server.folder.parent / "out"))


def at_part(start, change):
    return lambda query, text: change(text) if query.get("resumptionToken", "").startswith(start) else text


def test_a_whole_list_converts_without_a_finding(server):
    steps = []
    report = harvest(server, progress=lambda *step: steps.append(step))
    assert (outcomes(report), codes(report)) == ({"new": 5}, ["harvest-format"])
    assert steps[1:] == [("Harvesting", done, 5) for done in range(1, 6)]
    converted = convert(server)
    assert (converted.verdict, codes(converted), published(server)) == ("ready", [], "abcde")


@pytest.mark.parametrize(("granularity", "since"), [("YYYY-MM-DD", "2024-01-01"), ("hh:mm:ss", "2024-01-01T09:00:00Z")])
def test_only_changes_are_asked_for_and_replace_the_earlier_form(server, granularity, since):
    server.granularity = granularity
    harvest(server), convert(server), server.next_day()
    server.put("a", aid("a", "Neuer Titel")), server.put("b", None), server.put("f")
    assert outcomes(harvest(server)).items() >= {"new": 1, "changed": 1, "deleted": 1}.items()
    assert server.lists()[0] == {"verb": "ListRecords", "metadataPrefix": "fb", "from": since}
    assert (convert(server).verdict, published(server)) == ("ready", "acdef")
    assert "Neuer Titel" in mets_files(server.folder.parent / "out")[0].read_text("utf-8")


@pytest.mark.parametrize("status", [200, 422])
def test_no_change_is_no_error(server, status):
    harvest(server), server.next_day()
    before = contents(server.folder, "*.xml")
    server.tamper = lambda query, text: (status, {}, text) if "from" in query else text
    assert harvest(server).findings == [] and contents(server.folder, "*.xml") == before


@pytest.mark.parametrize("deletions", ["persistent", "transient", "no"])
def test_every_record_may_go(server, deletions):
    server.deletions = deletions
    harvest(server), convert(server), server.next_day()
    for name in "abcde":
        server.put(name, None) if deletions == "persistent" else server.records.pop(name)
    assert outcomes(harvest(server)) == {"deleted": 5}
    assert convert(server).ok and published(server) == ""


@pytest.mark.parametrize("deletions", ["persistent", "no"])
@pytest.mark.parametrize("others", [[], ["u1"]], ids=["alone", "beside a finding aid"])
def test_every_record_of_a_catalogue_may_go(server, desk, deletions, others):
    books = ["b1", "b2", "b3"]
    given = [server.folder, *(desk.write("in.xml", findbuch(unit(id))) for id in others)]
    server.deletions, server.records = deletions, {}
    for id in books:
        server.put(id, mab.aleph(mab.book(id)))
    harvest(server), mab.convert(desk, given, books), server.next_day()
    for id in books:
        server.put(id, None) if deletions == "persistent" else server.records.pop(id)
    assert outcomes(harvest(server)) == {"deleted": 3}
    report = desk.convert(given)
    assert (report.verdict, codes(report).count("stale-file"), desk.names) == ("review", 3, books + others)
    report = desk.convert(given, prune=True)
    assert (report.ok, codes(report).count("pruned"), desk.names) == (True, 3, others)


@pytest.mark.parametrize("lists_identifiers", [True, False])
def test_a_record_leaves_a_set_and_comes_back_without_a_new_date(server, lists_identifiers):
    server.put("e", set="other")
    harvest(server, set="s"), convert(server)
    (server.folder / "mine.xml").write_text(aid("m"), "utf-8")
    for set, expected in (("other", "bcdm"), ("s", "abcdm")):
        server.next_day()
        if not lists_identifiers:
            server.tamper = lambda query, text: server.error("badVerb") if "Identifiers" in query["verb"] else text
        server.records["a"] = (*server.records["a"][:2], set)
        assert harvest(server, set="s").ok and convert(server).ok and published(server) == expected


CUTS = {
    "status": lambda text: (500, {}, ""),
    "cut off": lambda text: text[:-400],
    "web page": lambda text: "<html><body>Wartung</body></html>",
    "loop": lambda text: text.replace("\n4|", "\n2|"),
    "no token": lambda text: text.partition("<resumptionToken")[0] + "</ListRecords></OAI-PMH>",
    "no identifier": lambda text: text.replace("<identifier>c<", "<identifier><"),
    "no more matches": lambda text: Repository().error("noRecordsMatch"),
    "expires always": lambda text: Repository().error("badResumptionToken"),
}


@pytest.mark.parametrize("cut", CUTS)
def test_a_harvest_that_was_cut_short_never_looks_complete(server, tmp_path, cut):
    server.tamper = at_part("2", CUTS[cut])
    assert not harvest(server).ok
    assert convert(server).verdict != "ready"
    assert convert(server, shutil.make_archive(tmp_path / "copy", "zip", server.folder)).verdict != "ready"
    server.next_day()
    assert harvest(server).ok and "from" not in server.lists()[0]
    assert (convert(server, server.folder).ok, published(server)) == (True, "abcde")
    assert len(contents(server.folder, "*.xml")) == 5


@pytest.mark.parametrize("answer", [None, "badResumptionToken", "noRecordsMatch"])
def test_an_interrupted_harvest_goes_on_or_starts_again(server, answer):
    def interrupt(stage, done, total):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        harvest(server, progress=interrupt)
    assert convert(server).verdict != "ready"
    server.next_day()
    server.tamper = lambda query, text: server.error(answer) if answer and len(server.lists()) == 1 else text
    assert outcomes(harvest(server)) == {"new": 2, "unchanged": 3 if answer else 1}
    assert server.lists()[0] == {"verb": "ListRecords", "resumptionToken": "2||"}
    server.next_day(), harvest(server)
    assert server.lists()[0]["from"] == f"2024-01-0{2 if answer else 1}T09:00:00Z"


@pytest.mark.parametrize("answer", [Repository().error("badResumptionToken"), (503, {"Retry-After": "0"}, "")])
def test_an_expired_token_and_a_busy_server_are_got_over(server, answer):
    server.tamper = lambda query, text: answer if len(server.lists()) == 2 else text
    assert outcomes(report := harvest(server)) == {"new": 5} and report.ok


def test_a_size_that_may_be_an_estimate_is_a_warning(server):
    server.tamper = lambda query, text: text.replace('Size="5"', 'Size="9"')
    assert codes(harvest(server, prefix="fb")) == ["harvest-short"]


def test_a_broken_record_spoils_no_other_and_is_asked_for_again(server):
    server.put("c", aid("c", "Haus & <Hof"))
    report = harvest(server)
    assert outcomes(report) == {"new": 4, "failed": 1} and only(report, "harvest-record-broken").file.endswith("c.xml")
    assert codes(convert(server), "error") == ["xml-broken"] and published(server) == "abde"
    server.put("c"), server.next_day()
    assert outcomes(harvest(server)) == {"changed": 1, "unchanged": 4}


def test_records_stay_as_they_were_sent(server):
    inner = "<record><leader>x</leader></record><!-- <record><header> --><![CDATA[</record><record><header>]]>"
    server.records = {}
    server.put("a", inner), server.put("b", f"<x>{'<y>large</y>' * 50_000}</x>")
    assert outcomes(harvest(server)) == {"new": 2}
    assert inner in (server.folder / "a.xml").read_text("utf-8")


@pytest.mark.parametrize("encoding", ["iso-8859-1", "utf-16", "utf-8-sig"])
def test_other_encodings(server, encoding):
    server.put("a", aid("a", "Mühle"))
    declared = f'"1.0" encoding="{encoding.removesuffix("-sig")}"?>'
    server.tamper = lambda query, text: text.replace('"1.0"?>', declared).encode(encoding)
    assert harvest(server).ok and codes(convert(server)) == []
    assert "Mühle" in mets_files(server.folder.parent / "out")[0].read_text("utf-8")


def test_no_entity_is_loaded_and_the_size_is_bounded(server, tmp_path, monkeypatch):
    (tmp_path / "local.txt").write_text("not for the harvest")
    doctype = f'?><!DOCTYPE OAI-PMH [<!ENTITY x SYSTEM "{(tmp_path / "local.txt").as_uri()}">]>'
    server.put("a", aid("a", "&x;"))
    server.tamper = lambda query, text: text.replace("?>", doctype, 1)
    assert outcomes(harvest(server)) == {"new": 4, "failed": 1}
    assert not any(b"not for the" in content for content in contents(server.folder).values())
    monkeypatch.setattr(oai, "MAX_BYTES", 1000)
    assert codes(harvest(server)) == ["harvest-failed"]


def test_any_identifier_has_a_file_of_its_own(server):
    server.records = {}
    for number, name in enumerate(["oai:x:A", "oai:x:a", "../up", "con", "ä&" * 200, ".hidden", "harvest unfinished"]):
        server.put(name, aid(f"f{number}"))
    assert harvest(server).ok and len({name.lower() for name in contents(server.folder, "*.xml")}) == 7
    assert convert(server).counts["files"] == 7


def test_a_folder_holds_one_list(server):
    assert codes(harvest(server, prefix="fb", set="misspelt")) == ["harvest-empty"]
    assert eadmods.harvest(f"{server.url}?verb=ListRecords&metadataPrefix=fb&set=s", server.folder).ok
    for url, options in ((server.url, {}), (f"{server.url}2", {"set": "s"}), (server.url, {"set": "s", "prefix": "x"})):
        with pytest.raises(eadmods.UsageError, match="--prefix fb --set s"):
            eadmods.harvest(url, server.folder, **options)
    (server.folder / "harvest.json").write_text('{"url": 1}')
    with pytest.raises(eadmods.UsageError, match="empty folder"):
        harvest(server, set="s")


def test_a_format_is_never_guessed(server):
    assert "oai_dc, fb" in only(harvest(server, prefix="ead"), "harvest-failed").message
    server.formats["mabxml"] = "x"
    with pytest.raises(eadmods.UsageError, match="several formats: fb, mabxml"):
        harvest(server)
    server.formats = {"thread": "x"}
    with pytest.raises(eadmods.UsageError, match="None of"):
        harvest(server)


def test_the_command_line(server, capsys):
    output = ["fetch", "-o", str(server.folder)]
    assert main([*output, "--oai", server.url, "--prefix", "fb", "--set", "s", "--lang", "de"]) == 0
    assert "5 Datensätze: 5 neu" in capsys.readouterr().out
    for wrong in ([], ["a.xml", "--oai", server.url], ["a.xml", "--set", "s"], ["--oai", "no address"]):
        assert main(output + wrong) == 2


def test_no_other_command_imports_the_library():
    check = "import sys, eadmods.cli.commands, eadmods.commands.fetch; sys.exit('oaipmh_scythe' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
