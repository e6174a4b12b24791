"""Prints, as a JSON array, what ezdxf finds in each DXF file that is named."""

import json
import sys

import ezdxf
from ezdxf.entities import Spline


def describe(spline: Spline) -> dict:
    return {
        "layer": spline.dxf.layer,
        "degree": spline.dxf.degree,
        "knots": len(spline.knots),
        "points": [point.xyz for point in spline.construction_tool().approximate(500)],
    }


def read(path: str) -> dict:
    document = ezdxf.readfile(path)
    audit = document.audit()
    return {
        "faults": [fault.message for fault in audit.errors + audit.fixes],
        "units": document.units,
        "layers": [layer.dxf.name for layer in document.layers],
        "splines": [describe(entity) for entity in document.modelspace()],
    }


json.dump([read(path) for path in sys.argv[1:]], sys.stdout)
