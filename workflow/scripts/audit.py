from dataclasses import asdict
from pathlib import Path

from cranecycle.article.table import to_csv
from cranecycle.errors import JobError
from cranecycle.ground.files import write_json, write_text
from cranecycle.paper.audit.tiling import check_regions
from cranecycle.paper.audit.verdicts import audit, propagation
from cranecycle.pipeline.job import run


def main(printed: str, table: str, output: str) -> None:
    regions = check_regions()
    if failed := [check for check in regions if not check.passed]:
        raise JobError(f"the regions that the audit integrates over are wrong: {failed}")
    findings = [asdict(finding) for finding in audit(Path(printed))]
    slips = [asdict(slip) for slip in propagation(Path(printed))]
    write_text(table, to_csv(["equation", "verdict", "difference"], findings))
    write_json(
        output, {"findings": findings, "slips": slips, "regions": list(map(asdict, regions))}
    )


run(main)
