"""One function for each command. Each returns the exit status."""

from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import TYPE_CHECKING, cast

from eadmods import api
from eadmods.cli import terminal
from eadmods.cli.windows import expanded
from eadmods.commands.options import SETTINGS_FILE, Options
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message, language, words
from eadmods.findings.report import Report

if TYPE_CHECKING:
    from eadmods.preview.holdings import Holdings
    from eadmods.preview.site import Site


def _config(arguments: Namespace) -> Path | None:
    return arguments.config or (SETTINGS_FILE if SETTINGS_FILE.is_file() else None)


def _options(arguments: Namespace) -> Options:
    given = {key: value for key, value in vars(arguments).items() if key in Options.__annotations__}
    return cast(Options, given | {"config": _config(arguments)})


def _run(function: Callable[..., Report], arguments: Namespace, **own: bool) -> int:
    with terminal.progress_bar(arguments.quiet) as progress:
        report = function(expanded(arguments.inputs), arguments.output, **_options(arguments), **own, progress=progress)
    terminal.show_run(report, arguments.dry_run, arguments.quiet)
    return 0 if report.ok else 1


def convert(arguments: Namespace) -> int:
    return _run(api.convert, arguments)


def export(arguments: Namespace) -> int:
    return _run(api.export, arguments, replace_links=arguments.replace_links, zip=arguments.zip)


def _harvest(arguments: Namespace) -> int:
    with terminal.progress_bar(arguments.quiet) as progress:
        report = api.harvest(
            arguments.oai,
            arguments.output,
            prefix=arguments.prefix,
            set=arguments.set,
            lang=arguments.lang,
            progress=progress,
        )
    terminal.show_harvested(report, arguments.output, arguments.quiet)
    return 0 if report.ok else 1


def fetch(arguments: Namespace) -> int:
    if bool(arguments.oai) == bool(arguments.inputs):
        raise UsageError(words("harvest-usage.either"))
    for name in ("config", "map", "media_base", "mets_base") if arguments.oai else ("prefix", "set"):
        if getattr(arguments, name):
            key = "harvest-usage.with" if arguments.oai else "harvest-usage.without"
            raise UsageError(words(key, option=f"--{name.replace('_', '-')}"))
    if arguments.oai:
        return _harvest(arguments)
    with terminal.progress_bar(arguments.quiet) as progress:
        report = api.fetch(
            expanded(arguments.inputs),
            arguments.output,
            config=_config(arguments),
            map=arguments.map,
            media_base=arguments.media_base,
            mets_base=arguments.mets_base,
            lang=arguments.lang,
            progress=progress,
        )
    terminal.show_fetched(report, arguments.output, arguments.quiet)
    return 0 if report.ok else 1


def import_(arguments: Namespace) -> int:
    from eadmods.commands.importing import column_pairs, write_template

    table, output, kind = arguments.table, arguments.output, arguments.template
    if kind and kind not in ("list", "books") and not (table or output):
        output, kind = Path(kind), "list"
    if kind in ("list", "books") and bool(table) != bool(output):
        write_template(kind, table or output)
        print(words("list.template-written", path=table or output))
        return 0
    if kind or not (table and output):
        raise UsageError(Message("list.usage"))
    config, columns = _config(arguments), column_pairs(arguments.column)
    report = api.import_list(table, output, config=config, columns=columns, lang=arguments.lang)
    terminal.show_imported(report, output, arguments.quiet)
    return 0 if report.ok else 1


def validate(arguments: Namespace) -> int:
    with terminal.progress_bar(arguments.quiet or arguments.json) as progress:
        report = api.validate(
            expanded(arguments.inputs),
            profile=arguments.profile,
            official=arguments.official,
            ead_schema=arguments.ead_schema,
            check_links=arguments.check_links,
            jobs=arguments.jobs,
            lang=arguments.lang,
            progress=progress,
        )
    if arguments.json:
        terminal.show_json(report)
    else:
        terminal.show_validation(report, arguments.quiet)
    return 0 if report.ok else 1


def _serve(serve_forever: Callable[[], None], url: str, key: str, arguments: Namespace) -> int:
    import webbrowser

    with suppress(KeyboardInterrupt):
        print(words(key, url=url), flush=True)
        if not arguments.no_browser:
            # Some browsers return only when they are closed.
            Thread(target=webbrowser.open, args=[url], daemon=True).start()
        serve_forever()
    return 0


def app(arguments: Namespace) -> int:
    from eadmods.app.server import AppServer

    with AppServer(arguments.port, language.get()) as server:
        return _serve(server.serve_forever, server.url, "terminal.app-served", arguments)


def _show_problems(site: "Site | Holdings", folder: Path) -> None:
    for name in site.unreadable:
        print(words("terminal.unreadable-mets", path=folder / name))
    for problem in site.problems:
        print(problem)


def preview(arguments: Namespace) -> int:
    from eadmods.commands.preview import preview_server, write_preview

    if arguments.static:
        with terminal.progress_bar(quiet=False) as progress:
            site = write_preview(arguments.folder, arguments.scans, arguments.static, progress, arguments.lang)
        _show_problems(site, arguments.folder)
        print(words("terminal.preview-written", path=arguments.static / "index.html"))
        return 1 if site.unreadable else 0
    with terminal.progress_bar(quiet=False) as progress:
        server = preview_server(arguments.folder, arguments.scans, arguments.port, progress)
    with server:
        _show_problems(server.site, arguments.folder)
        return _serve(server.serve_forever, server.url, "terminal.preview-served", arguments)


def explain(arguments: Namespace) -> int:
    from eadmods.commands import explain as explanation

    explained = explanation.explain(arguments.input, arguments.id, _options(arguments))
    terminal.show_explanation(explained)
    return int(any(finding.severity == "error" for finding in explained.findings))


def init(arguments: Namespace) -> int:
    from eadmods.commands.init import write_starter

    write_starter(arguments.config, arguments.input)
    print(words("terminal.settings-written", path=arguments.config))
    return 0
