"""HiGHS as the LP and MIP backend "highs". It needs the extra `cutprice[highs]`."""

import sys


def main() -> None:
    """Run cutprice-plugin-highs."""
    try:
        from ..plugin import serve
        from .lp import HighsLP
        from .mip import HighsMIP
    except ModuleNotFoundError as error:
        sys.exit(f"{error}. To use HiGHS, install the Python package with its extra, as 'cutprice[highs]'.")
    serve(HighsLP, HighsMIP)
