"""Two built systems with a limit of 10 nm, whose lenses are all measured as perfect."""

import csv
from pathlib import Path

DESIGN = 'name = "bench"\npositions = ["A", "B"]\nsensitivity_file = "bench.csv"\nlimit = 10\n'
DESIGN += "[compensators]\nfocus = { travel = [-100, 100] }\n"
TABLE = "position,component,unit,nominal,defocus [nm],coma [nm]\n"
TABLE += "".join(f"{position},d,nm,,1,0\n{position},c,nm,,0,1\n" for position in "AB") + "compensator,focus,um,0,1,0\n"
HEADER = "serial,d [nm],c [nm]\n"
ROWS = "serial,defocus [nm],coma [nm]\n"


def with_two_systems(shop, design=DESIGN):
    shop.load("A", HEADER + "a1,0,0\na2,0,0\n")
    shop.load("B", HEADER + "b1,0,0\nb2,0,0\n")
    shop.write("bench.csv", TABLE)
    shop.run("design add", shop.write("bench.toml", design))
    for number, planned in enumerate(shop.json("match --design bench --iterations 1 --record")["assemblies"], 1):
        shop.run(f"build {number} --system-serial S-{number}", input="\n".join(planned["lenses"].values()))
    return shop


def measure(shop, flags="", **outputs):
    """A final test of S-1."""
    headings = ",".join(f"{name} [nm]" for name in outputs)
    file = shop.write("test.csv", f"serial,{headings}\nS-1,{','.join(map(str, outputs.values()))}\n")
    return shop.json(f"final-test {flags}", file)


def remeasure(shop, position, defocus, coma):
    shop.load(position, f"{HEADER}{shop.json('show 1')['lenses'][position]},{defocus},{coma}\n", "--remeasure")


def judged(shop, number=1):
    """The expected error and the verdict, after checking that every view gives the same, and that `verify` agrees."""
    shown = shop.json("show", number)
    (listed,) = [each for each in shop.json("assemblies")["assemblies"] if each["id"] == number]
    position, serial = next(iter(shown["lenses"].items()))
    (story,) = shop.json("trace", serial, "--position", position)["lenses"]
    (traced,) = [each for each in story["assemblies"] if each["id"] == number]
    for key in "expected_error", "passes", "verdict", "waived":
        assert shown[key] == listed[key] == traced[key]
    shop.run("export assemblies --out all.csv --overwrite")
    row = list(csv.reader(Path("all.csv").read_text(encoding="utf-8-sig").splitlines()))[number]
    assert row[-2:] == [shown["verdict"], "yes" if shown["waived"] else "no"]
    if shown["status"] == "built":
        shop.run(f"certificate {number} --out page.html --overwrite")
        assert f">{shown['verdict']}</strong>" in Path("page.html").read_text(encoding="utf-8")
    assert shop.json("verify")["differences"] == []
    return shown["expected_error"], shown["verdict"]


def swap_a_lens(shop):
    shop.load("A", HEADER + "a3,0,0\n")
    shop.run("replace 1 A --with a3 --reason scratched --accept 'the only spare'")
