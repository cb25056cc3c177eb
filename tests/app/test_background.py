import time

from eadmods.app import background
from eadmods.app.background import Background
from eadmods.app.job import Job
from eadmods.app.tasks import do_job


def test_the_time_left_follows_from_the_stage_so_far(tmp_path, monkeypatch):
    results = []
    running = Background(
        do_job, Job((str(tmp_path / "none.xml"),), str(tmp_path / "out"), "convert"), (), results.append
    )
    running.wait()
    assert "no such file or folder" in results[0].reason
    running.advance, start = background.Advance("Making derivatives", 100, 400), time.monotonic()
    monkeypatch.setattr(background, "monotonic", lambda: start + 600)
    assert running.minutes_left == 30
