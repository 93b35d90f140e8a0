"""The words of load tables in English, German, Chinese and a little Russian, in lower case."""

import re

from catalogue.reading.numbers import plain


def _table(groups: dict[str, str]) -> dict[str, str]:
    return {word: meaning for meaning, words in groups.items() for word in words.split()}


# What each word positively says. `table.headings` puts the words of a heading together; "" changes nothing.
# Words may be run together, as in Axialkraft or 轴向载荷.
WORDS = _table(
    {
        "name": "name names case cases subcase description designation label condition scenario combination combo "
        "position title extreme lastfall bezeichnung beschreibung fall 工况 工況 名称 名稱 描述 случай режим",
        "kind": "kind lastart",
        "type": "type category class 类型 类别 种类 類型",
        "axial": "axial thrust vertical vertikal 轴向 軸向 垂直 竖向 竖直 推力 осевая вертикальная",
        "radial": "radial horizontal lateral shear quer 径向 徑向 水平 横向 радиальная горизонтальная",
        "moment": "moment moments mom 力矩 момент",
        "tilting": "tilting titling tilt overturning bending kipp biege 倾覆 倾翻 翻转 颠覆 傾覆 傾翻 弯矩 彎矩 "
        "опрокидывающий",
        "turning": "slewing slew rotation swing yaw drive schwenk 回转 迴轉 旋转",
        "torque": "torque torsion torsional drehmoment antriebsmoment 扭矩 转矩 驱动力矩 阻力矩 крутящий",
        "rpm": "speed rotational drehzahl 转速 轉速 速度",
        "time": "time zeit 时间 時間 время",
        "share": "share proportion fraction anteil einschaltdauer 占比 比例 份额",
        "duration": "duration dauer 时长 持续",
        "clock": "timestamp clock elapsed simulation zeitstempel uhrzeit 时刻 时间戳",
        "revolutions": "revolution revolutions revs umdrehungen 转数 圈数",
        "factor": "psf sicherheitsbeiwert sicherheitsfaktor teilsicherheitsbeiwert 安全系数 分项系数",
        "factored": "uls factored ultimate",
        "serial": "number index item anzahl nummer 序号 编号 序號",
        "step": "step steps substep",
        "node": "node nodes grid joint bolt knoten schraube 节点 節點 螺栓 支座 узел",
        "remark": "remark remarks note notes comment comments bemerkung bemerkungen kommentar 备注 说明 備註",
        "radius": "radius outreach reach ausladung 幅度 半径 вылет",
        "capacity": "capacity swl wll payload traglast tragfähigkeit tragkraft 起重量 吊重 грузоподъемность",
        "force": "force forces kraft kräfte 力 сила",
        "load": "load loads loading last belastung 载荷 荷载 負荷 负荷 負載 负载 載荷 нагрузка",
        "": "max maximum maximal maximale maximales total resultant resulting resultierende resultierendes static "
        "design working operating bearing ring value the duty cycle component reaction reaktion global output rated "
        "lifting drehverbindung betriebs gesamt 最大 总 合成 合 工作 运行 的 值 支承 额定 反 反应",
    }
)
# These count only when they stand alone.
SYMBOLS = _table(
    {
        "name": "lc lf dlc",
        "type": "art typ",
        "axial": "fa fax fv",
        "radial": "fr frad fh fxy",
        "moment": "m м mres",
        "tilting": "mk mkipp mb mxy mtilt",
        "fx": "fx f1 rf1 px vx",
        "fy": "fy f2 rf2 py vy v2",
        "fz": "fz f3 rf3 pz vz v3",
        "mx": "mx m1 rm1",
        "my": "my m2 rm2",
        "mz": "mz m3 rm3",
        "x": "x",
        "y": "y",
        "z": "z",
        "torque": "md",
        "rpm": "n",
        "share": "ed",
        "factor": "sf γf γ",
        "serial": "no nr id pos #",
        "node": "jt",
        "letter": "v h p q r",
        "": "of in f mt res",
    }
)
# The first meaning gives way to the second: "Radial force Fx" is a component, and "Case type" is a type.
REFINEMENTS = {
    *((general, force) for general in ("radial", "axial") for force in ("fx", "fy", "fz")),
    *((general, moment) for general in ("moment", "tilting", "torque") for moment in ("mx", "my", "mz")),
    *((general, "share") for general in ("time", "duration")),
    *(("serial", special) for special in ("name", "node", "step", "revolutions", "duration")),
    ("moment", "tilting"),
    ("moment", "torque"),
    ("time", "duration"),
    ("time", "clock"),
    ("revolutions", "rpm"),
    ("name", "kind"),
    ("name", "type"),
    ("remark", "name"),
    ("name", "node"),
    ("type", "step"),
}
# Phrases that say something else than their words.
PHRASES = {
    re.compile(r" (?:on|at) (?:the )?(?:slew(?:ing)? )?(?:ring|bearing)| in[ck]l(?:\.|uding)? [a-zäöü -]+$"): " ",
    re.compile(r"\d[ -]?(?:falls?|倍率)"): " ",  # a chart's reeving
    re.compile(r"(?:partial )?(?:safety|load|partial)[ _]?factors?|factor of safety|gamma(?:[ _]?f)?|γ_?f"): " psf ",
    re.compile(r"(?<![a-z])l/c(?![a-z])"): " lc ",
    re.compile(r"time from start.*|date ?[/&]? ?time"): " timestamp ",
    re.compile(r"(?:type|art) of load|load type|(?:载荷|荷载|載荷)(?:类型|類型)"): " kind ",
    re.compile(r"(?:hook|safe working|rated) load|(?:main|aux\.?|auxiliary) hook"): " capacity ",
    re.compile(r"^joint probe|^support reaction"): " ",
    re.compile(r"normal force|normalkraft"): " axial ",
    re.compile(r"^side (?:load|force)"): " radial ",
    re.compile(r"^summation point$"): " remark ",  # ends the sums that ANSYS lists
    re.compile(r"(?<=[fm][xyzar]), ?e?[dk](?![a-z])"): " ",  # design and characteristic values, as in Fz,Ed
    re.compile(r"(?<=[pm][xyz])['′]"): " ",  # RFEM's local axes
    re.compile(r"^r[fm][.:, ]+(?=r[fm][123])"): " ",  # Abaqus writes RF.RF1
}
# Made of known words, yet as likely to mean the drive's torque or a share of the load.
MISLEADING = re.compile(r"^(?:moment ?)?mt$|load[ _]?(?:share|fraction|proportion)|lastanteil|[荷载][比占]")
_KINDS = _table(
    {
        "working": "working work operating operation service inservice normal betrieb betriebs arbeits "
        "工作 正常 正常工作",
        "duty": "duty spectrum dutycycle kollektiv 谱 循环 工作循环 工况谱 疲劳",
        "test": "test testing proof overtest statictest dynamictest prüf prüfung 试验 测试 試驗 "
        "静载试验 动载试验 超载试验",
        "destroy": "destroy extreme survival extremesurvival 极限 极端 destroying destructive destruction catastrophic "
        "bruch 破坏 破壞 灾难 灾难性",
    }
)

TOTAL = re.compile(
    r"(?:(?:grand |sub-? ?)?totals?|sum|summe|zwischensumme|gesamt\w*|insgesamt|σ|∑)(?!\w)|[合总小共]计|總計|合計|总和"
)
MEAN = re.compile(r"mean|average|avg|mittel(?:wert)?|平均值?")
STATISTIC = re.compile(rf"(?:max|min)(?:imum|ima)?|{MEAN.pattern}|envelope|(?:最大|最小|包络)值?")
SCATTER = re.compile(r"(?:std|st|standard)\.? ?dev(?:iation)?|std|standardabweichung|标准差")
# A row or a column of names that says: here each column is at its bound, whatever the others do.
ENVELOPE = re.compile(
    r"(?<![a-z])env(?:elope)?(?![a-z])|(?:upper|lower) (?:bound|limit)|einhüllende|包络", re.IGNORECASE
)
# Names of the parts of one load, whose total is the real load case.
LOAD_PART = re.compile(
    r"dead|live|weight|payload|hook|hoist|jib|boom|ballast|structure|trolley|^wind|gewicht|nutzlast|hublast|ausleger|"
    r"katze|oberwagen|自重|配重|吊重|平衡重|起重量|吊具|上车|转台|臂|^风",
    re.IGNORECASE,
)
# In the header of the names, or in a name, these say that each row is a whole load case.
WHOLE_CASE = re.compile(
    r"case|condition|scenario|combination|\bl[cf](?![a-z])|working|operat|service|test|\bfull|empty|"
    r"lastfall|betrieb|volllast|工况|工況|工作|试验|满载|空载|^\d+$",
    re.IGNORECASE,
)
# A title or remark that may change what the numbers mean.
UNIT_REMARK = re.compile(
    r"(?:\bin |\b(?:units?|einheit) ?:|单位 ?均?[:为是]?) ?([^\s,;:、和()\[\]]+?)\.?(?![^\s,;:、和()\[\]])",
    re.IGNORECASE,
)
SCALE_REMARK = re.compile(
    r"(?<![0-9a-z])(?<![0-9] )[x×] ?1(?:0\^[0-9]|0[²³⁴⁵⁶]|[,.]?000|0{1,4})(?! ?\w|\^)|"
    r"(?<!\d )(?<![\w.,'’])['’]?000(?!\d)|(?<![\w.,])(?:1e\+?0?[36]|10(?:\^[36]|[³⁶]))(?! ?\w)|"
    r"(?<!\d )(?<![\w])(?:thousands?|millions?|tausend|tsd|millionen|mio)(?![a-z])|(?:scale|multiplier)\W+100|"
    r"(?:multipl\w+ (?:\w+ )?by|乘以?) ?10",
    re.IGNORECASE,
)
# "M = 3900", or a load's name with a number and what may be its unit, which is captured.
NAMED_LOAD = re.compile(
    r"(?<![A-Za-z])(?:F[ar]|Mk?) ?= ?-?\d|"
    r"(?i:axial|radial|thrust|tilting|overturning|kipp|轴向|径向|倾覆|倾翻)\D{0,14}\d[\d.,' ]*([^\s\d,;.]{1,8})"
)
EXTREME = re.compile(
    r"(?<![a-z])(?:max|min)|largest|smallest|highest|lowest|extreme|peak|größte|kleinste|最大|最小", re.IGNORECASE
)
NODE_NAME = re.compile(r"(?:node|joint|bolt|support|knoten|schraube|节点|節點|螺栓|支座)[ _#.-]*(?:no\.? ?)?\d+", re.I)
_PLACES = "node|joint|bolt|anchor|support|outrigger|leg|knoten|schraube|auflager|stütze|节点|節點|螺栓|支座|支点|支腿"
PLACE_NAME = re.compile(rf"(?:{_PLACES})(?:[ _#.-]*(?:no\.? ?)?\d+|[ _-]?[a-z])|\d+[#号]?(?:{_PLACES})", re.IGNORECASE)
PLACE_HEADING = re.compile(rf"(?:{_PLACES})s?(?: ?(?:no\.?|nr\.?|id|name|label|编?号))?|unique name", re.IGNORECASE)
CORNER = re.compile(
    r"(?:front|rear|back|vorne?|hinten)[ ,_-]*(?:left|right|links|rechts)|(?:left|right)[ ,_-]*(?:front|rear|back)|"
    r"[左右][前后]|[前后][左右]",
    re.IGNORECASE,
)
# These may as well be operating points, so they count only beside components.
POINT = re.compile(r"(?:point|punkt|点|location|corner)(?: (?:no\.?|id))?|(?:\w+/)?N\d+", re.IGNORECASE)
# A frame program's basic load cases, which only its combinations add up.
DEAD_LOAD = re.compile(r"dead|dl|sw|self[ -]?weight|own weight|eigen(?:gewicht|last)|ständig|恒|自重", re.IGNORECASE)
BASIC_LOAD = re.compile(
    rf"(?:l[cf])? ?\d*[ :.-]*(?:{DEAD_LOAD.pattern}|live|ll|wl|wind|snow|modal|payload|hoist|"
    r"nutz|hub|verkehrs|schnee|活|风|吊重)"
    r"[ _-]*(?:loads?|last|荷?载荷?)?[ _+-]*[xyz]?",
    re.IGNORECASE,
)
IDLE = re.compile(r"idle|standstill|stand-?by|parked|at rest|pause|stillstand|停|静止|空闲|待机", re.IGNORECASE)
BOOM = re.compile(r"boom|jib|ausleger|臂|^\d[\d.,]* ?(?:m|ft)$", re.IGNORECASE)
GEOMETRY = re.compile(r"angle|height|length|winkel|höhe|länge|[仰倾]角|角度|高度|臂长|倍率", re.IGNORECASE)
# The labels of a document's title block.
TITLE_BLOCK = re.compile(
    r"(?:date|datum|page|seite|(?:rev|revision|version)(?:\.? [a-z0-9]{1,2})?|project|projekt|job|drawing|document|"
    r"author|(?:checked|approved|prepared|created|issued|signed|printed)(?: by| on)?|geprüft|erstellt)"
    r"(?: no| nr| number)?|日期|页码|版本|项目|图号|编制|审核|校对|批准",
    re.IGNORECASE,
)
FACTORED = re.compile(
    r"(?<![a-z])(?:ULS|GZT|LRFD)(?![a-z])|(?<![a-z-])(?<!not )(?<!non )factored|ultimate limit|"
    r"(?<![a-z])[FM][xyzar], ?E?d ?[\[(]|bemessungs(?:wert|last)|"
    r"(?<![\d.])1[.,]\d\d? ?[*×·]? ?[a-z]{1,4} ?\+ ?\d[.,]\d\d? ?[*×·]? ?[a-z]|"  # a combination: 1.2D + 1.6L
    r"(?<![a-z])(?<!not )(?:incl\w*\.?|with) (?:\w+ ){0,2}(?:safety|load) factor|"
    r"(?<![不未])(?<![不未]包)(?:含|计入|已乘以?)(?:安全|分项)系数|承载能力极限状态",
    re.IGNORECASE,
)
# A title that names x or y as the upright axis, or as the ring's.
_UPRIGHT = (
    r"(?:up(?:wards?)?|down(?:wards?)?|vertical|vertikal|senkrecht|(?:ring|slewing|rotation)(?:'s)? axis)(?![a-z])"
)
OTHER_AXIS = re.compile(
    rf"(?<![a-z])[xy][ -]?(?:axis|achse)?[ =:(-]*(?:is |points |nach )?(?:the )?(?:{_UPRIGHT}|oben)|"
    rf"(?<![a-z]){_UPRIGHT}(?: axis| direction)?(?: is | ?[=:] ?)[+-]?[xy](?![a-z])|"
    r"(?<![a-z])[xy] ?[轴向]为?(?:竖直|垂直|向上)",
    re.IGNORECASE,
)
# By these, a remark under the table speaks of the numbers in it.
ABOUT_LOADS = re.compile(
    r"(?<![a-z])(?:loads?|forces?|moments?|weights?|values|results|F[ar]|last(?:en)?|kräfte|werte)(?![a-z])|"
    r"kraft|gewicht|载荷|荷载|力|自重|数值",
    re.IGNORECASE,
)
# These say only what we assume anyway: that the loads hold no factor, or what Fa stands for.
AS_ASSUMED = re.compile(
    r"(?:without|no|ohne) (?:safety|sicherheits)|unfactored|[不未][含计]入?安全|^Fa ?[=:] ?axial", re.IGNORECASE
)
# Digits that are a telephone's, a document's or a standard's number.
REFERENCE = re.compile(r"(?:(?<![a-z])(?i:tel|phone|fax|no|nr)|\b(?:EN|ISO|DIN|FEM)|电话|传真|编号)[ .:+]*[\d -]+$")
PART_OF_MODEL = re.compile(r"symmetr|(?:half|quarter)[ -]model|halbmodell|对称|半模型", re.IGNORECASE)
# A sign convention by which a positive load may lift the ring.
UPWARDS = re.compile(
    r"positive?\W.{0,20}?(?<![a-z])(?:up(?:wards?|lift)?|tension|oben|zug)(?![a-z])|"
    r"(?<![a-z])(?:up(?:wards?|lift)?|tension|oben|zug)\W.{0,12}positiv|(?:compression|druck)\W.{0,12}negativ|"
    r"(?:向上|拉力?)为正|压力?为负",
    re.IGNORECASE,
)
# The label of a number above the header, by which the loads may have to be multiplied.
MULTIPLIER = re.compile(r"factor|faktor|beiwert|multipl|scale|系数|倍数", re.IGNORECASE)
STATED_FACTOR = re.compile(rf"(?:{MULTIPLIER.pattern})\D{{0,16}}(\d[.,]\d\d?)(?![\d.])", re.IGNORECASE)


def is_total(label: str) -> bool:
    return bool(TOTAL.match(label[:20].lower())) or label == "VALUE"  # as ANSYS labels its totals


def kind_of(text: str) -> str | None:
    """The kind of load case that a label stands for.

    >>> kind_of("Maximum testing load"), kind_of("破坏载荷"), kind_of("Overload test"), kind_of("Storm")
    ('test', 'destroy', 'test', None)
    """
    return _KINDS.get(
        re.sub(r"maximum|max|loads?|last|case|row|最大|载荷|荷载|載荷|工况|行|[\W_]", "", plain(text[:60]).lower())
    )
