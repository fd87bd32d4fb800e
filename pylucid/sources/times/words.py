"""Months and zones as words. The months are spelled as glibc's locales and CLDR shorten them."""

# ruff: noqa: RUF001

# Each row is a month. A stop after the word, and its case, do not matter.
_MONTH_WORDS = """
january jan janv janvier januar jän jänner ene enero janeiro gen gennaio januari tammi sty led ian
 oca jaan saus sij янв січ яну ιαν
february feb févr fév février februar febrero fev fevereiro febbraio februari febr helmi lut úno
 şub veebr vas velj фев лют φεβ
march mar mars mär mrz märz marzo março mrt maart maalis bře márc märts kov ožu мар бер μαρ
april apr avr avril abr abril aprile huhti kwi dub ápr nis bal tra апр кві απρ
may mai mayo maio mag maggio mei maj touko kvě máj geg svi мая май тра μαΐ
june jun juin juni junio junho giu giugno kesä cze čen jún iun haz juuni birž июн чер юни ιουν
july jul juil juillet juli julio julho lug luglio heinä lip čec júl iul tem juuli liep июл лип юли
 ιουλ
august aug août aoû ago agosto augustus augusti elo sie srp ağu agu avg rugp kol авг сер αυγ
september sep sept septembre septiembre set setembro settembre syys wrz zář szept eyl rugs ruj сен
 вер сеп σεπ
october oct octobre okt oktober octubre out outubro ott ottobre loka paź říj eki spal окт жов οκτ
november nov novembre noviembre novembro marras lis kas lapkr stu ноя лис ное νοε
december dec déc décembre dez dezember dic diciembre dezembro dicembre des joulu gru pro ara dets
 gruod дек гру δεκ
"""
MONTHS = {
    word: number
    for number, row in enumerate(_MONTH_WORDS.replace("\n ", " ").strip().split("\n"), start=1)
    for word in (*row.split(), str(number), f"{number:02}", f"{number}月", f"{number}월")
}
UNLIKE_IN_CROATIAN = ("lip", "srp", "lis")
"""In Polish or Czech they are the months above, and in Croatian each is the month before."""

# fmt: off
ZONES = {
    "z": 0, "ut": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 60, "bst": 60, "wat": 60,
    "cet": 60, "cest": 120, "met": 60, "mest": 120, "mez": 60, "mesz": 120,
    "eet": 120, "eest": 180, "cat": 120, "sast": 120, "eat": 180, "msk": 180, "pkt": 300,
    "wib": 420, "wita": 480, "wit": 540, "hkt": 480, "sgt": 480, "jst": 540, "kst": 540,
    "awst": 480, "acst": 570, "acdt": 630, "aest": 600, "aedt": 660, "nzst": 720, "nzdt": 780,
    "nst": -210, "ndt": -150, "mst": -420, "mdt": -360, "akst": -540, "akdt": -480,
    "hst": -600, "hdt": -540, "brt": -180,
}
"""How many minutes east of Greenwich each is."""
# fmt: on
AMBIGUOUS_ZONES = ("ast", "adt", "cst", "cdt", "est", "edt", "ist", "idt", "pst", "pdt", "sst")
"""Each is in use for several zones, or is the summer time of one that is: CST is China's, Cuba's
and Chicago's, PST is Manila's too, and EST was Sydney's until 2014."""
