"""The names that wind turbine programs give to the loads on the yaw and pitch bearings.

In OpenFAST and in Bladed, z is the bearing's axis and points away from its base: up the tower, or out along the blade.
"""

import re
from dataclasses import dataclass

_OPENFAST = re.compile(
    r"YawBr(?P<load>[FM][xyz])(?P<frame>[pn])|Root(?P<root>[FM][xyz])(?P<axes>[bc])(?P<blade>[1-3])", re.I
)
_OPENFAST_ALIASES = {"MEdg": "Mxb", "MFlp": "Myb", "MIP": "Mxc", "MOoP": "Myc"}
_BLADED = re.compile(
    r"(?:yaw bearing|blade root (?P<root>[1-3])|blade (?P<blade>[1-3]))[ ,_]+(?P<load>[FM](?:xy|[xyz]))", re.IGNORECASE
)
_RESULTANTS = {"fxy": "radial", "mxy": "moment"}


@dataclass(frozen=True)
class Channel:
    bearing: str
    role: str
    frame: str = ""
    """Programs give the same load in frames that turn about z against each other."""


def find_channel(name: str, remarks: str = "") -> Channel | None:
    """
    >>> find_channel("YawBrMxp"), find_channel("Blade 2 Fz", "Root axes")
    (Channel(bearing='yaw', role='mx', frame='p'), Channel(bearing='pitch2', role='fz', frame=''))
    """
    for alias, usual in _OPENFAST_ALIASES.items():
        name = name.replace(f"Root{alias}", f"Root{usual}")
    if found := _OPENFAST.fullmatch(name):
        if found["blade"]:
            return Channel(f"pitch{found['blade']}", found["root"].lower(), found["axes"].lower())
        return Channel("yaw", found["load"].lower(), found["frame"].lower())
    found = _BLADED.fullmatch(name)
    if not found or (found["blade"] and "root" not in remarks.lower()):
        return None  # a blade's other axes are those of a section further out
    blade = found["root"] or found["blade"]
    load = found["load"].lower()
    return Channel(f"pitch{blade}" if blade else "yaw", _RESULTANTS.get(load, load))
