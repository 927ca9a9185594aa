"""No change to a replayed certificate, and no fault in what makes one, gives a false statement."""

import copy
import gzip
import json
import random
import subprocess
import sys
import tarfile
from contextlib import contextmanager, suppress
from unittest import mock

import numpy
import pytest
from forced_splits import prove_with_splits
from places import FROZEN

from ddgsat import catalogue
from ddgsat.errors import CheckFailed
from ddgsat.graphs.canonical import Coloured
from ddgsat.proofs.checker import folder as reader
from ddgsat.proofs.checker import replays
from ddgsat.proofs.checker.certificate import check_proof
from ddgsat.proofs.prover import certificate as prover
from ddgsat.proofs.prover import replays as growing
from ddgsat.proofs.prover import tree
from ddgsat.proofs.prover.certificate import prove

TWO_CASES, IRRATIONAL, LARGER = "20-9-0-4-10-2", "24-10-3-4-8-3", "28-13-4-6-7-4"
THREE_CASES, SIEVED = "24,8,4,2,4,6", "38-9-0-2-19-2"


def truth(name):
    (entry,) = catalogue.entries(name.replace("-", ","))
    return entry.graphs


@pytest.fixture
def stored(tmp_path):
    """Certificates of format 2. They must check in every release."""
    with tarfile.open(FROZEN / "certificates_format_2.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    return tmp_path


@pytest.fixture
def folder(stored):
    return stored / TWO_CASES


def load(file):
    if file.suffix == ".json":
        return json.loads(file.read_text())
    return [json.loads(line) for line in gzip.decompress(file.read_bytes()).splitlines()]


def save(file, content):
    if file.suffix == ".json":
        file.write_text(json.dumps(content))
    else:
        file.write_bytes(gzip.compress("\n".join(map(json.dumps, content)).encode()))


@contextmanager
def edited(file):
    content = load(file)
    yield content
    save(file, content)


def rejection(folder):
    with pytest.raises(CheckFailed) as caught:
        check_proof(folder, jobs=1)
    return str(caught.value)


@pytest.mark.parametrize("name", [TWO_CASES, IRRATIONAL, LARGER, "12-5-0-2-6-2"])
def test_format_2_still_checks(stored, name):
    theorem = check_proof(stored / name, jobs=2)
    assert theorem.graphs == truth(name) and theorem.replayed + theorem.proofs > 1


def test_the_index_of_a_range_still_checks(stored, ddgsat_command):
    done = ddgsat_command("check-proof", stored / "range")
    assert (done.returncode, len(done.stdout.splitlines())) == (0, 2)


@pytest.fixture
def sieved(tmp_path):
    """A certificate of format 3 with sieve steps and rank steps."""
    with tarfile.open(FROZEN / "certificates_format_3.tar.xz") as archive:
        archive.extractall(tmp_path / "3", filter="data")
    return tmp_path / "3" / "sieve-and-rank"


def test_sieve_steps_and_rank_steps_still_check(sieved):
    kinds = {step["kind"] for file in sieved.glob("trace*") for step in load(file)}
    assert kinds == {"sieve", "rank"} and check_proof(sieved, jobs=1).graphs == truth(SIEVED)


@pytest.mark.parametrize(
    ("kind", "change", "reason"),
    [
        ("sieve", {"kind": "other"}, "no step of the kind"),
        ("sieve", {"kind": ["sieve"]}, "no step of the kind"),
        ("sieve", {"kind": "rank", "probe": 10}, "more work than its probe"),
        ("sieve", {"children": [], "leaves": []}, "an extension survives"),
        ("rank", {"probe": 0}, "more work than its probe"),
        ("rank", {"kind": "sieve", "probe": 0}, "an extension survives"),
    ],
)
def test_a_false_sieve_step_or_rank_step(sieved, kind, change, reason):
    changed = 0
    for file in sieved.glob("trace*"):
        with edited(file) as steps:
            for step in steps:
                if step["kind"] == kind and step["children"] + step["leaves"]:
                    step |= change
                    changed += 1
    assert changed and reason in rejection(sieved)


@pytest.fixture
def apart(sieved):
    """A certificate of format 3 with component steps."""
    return sieved.with_name("components")


def test_component_steps_still_check_and_are_no_plain_steps(apart):
    assert check_proof(apart, jobs=1).graphs == truth("27-8-4-2-9-3")
    for file in apart.glob("case*"):
        with edited(file) as steps:
            for step in steps:
                assert step.pop("kind") == "component"
    assert "an extension survives" in rejection(apart)


@pytest.mark.parametrize(
    ("certificate", "files"), [("folder", "*.gz"), ("sieved", "trace*"), ("apart", "case*")]
)
def test_each_permutation_and_each_node_is_needed(request, certificate, files):
    dropped, folder = 0, request.getfixturevalue(certificate)
    for file in folder.glob(files):
        steps = load(file)
        for number, step in enumerate(steps):
            for field in ("children", "leaves"):
                for link in step[field][:2]:
                    rest = [other for other in step[field] if other != link]
                    save(file, [*steps[:number], step | {field: rest}, *steps[number + 1 :]])
                    assert f"node {number}: an extension survives" in rejection(folder)
                    dropped += 1
            save(file, steps[:number] + steps[number + 1 :])
            rejection(folder)
        save(file, steps)
    assert dropped > (30 if certificate == "folder" else 5)


@pytest.mark.parametrize("field", ["graphs", "cases"])
@pytest.mark.parametrize("links", ["kept", "dropped", "moved"])
def test_a_dropped_graph_or_case(folder, field, links):
    with edited(folder / "manifest.json") as manifest:
        manifest[field].pop()
        gone = len(manifest[field])
    for file in folder.glob("case*" if field == "graphs" else "trace*"):
        with edited(file) as steps:
            for step in steps:
                if links == "dropped":
                    step["leaves"] = [link for link in step["leaves"] if link[0] != gone]
                if links == "moved":
                    step["leaves"] = [[0, g] for _, g in step["leaves"]]
    assert ("is not there" if links == "kept" else "an extension survives") in rejection(folder)


def test_a_dropped_trace(folder):
    next(folder.glob("trace*")).unlink()
    assert "No such file" in rejection(folder)


def test_an_altered_quotient_matrix(folder):
    file = folder / "manifest.json"
    manifest = load(file)
    for case, x, y in [(0, 0, 0), (0, 1, 2), (1, 3, 3), (1, 0, 9)]:
        altered = copy.deepcopy(manifest)
        r = altered["cases"][case]["matrix"]
        r[x][y] = r[y][x] = (r[x][y] + 1) % 2
        save(file, altered)
        rejection(folder)
    manifest["cases"].reverse()
    save(file, manifest)
    rejection(folder)


def swapped(text, a, b):
    g = bytearray.fromhex(text)
    g[a], g[b] = g[b], g[a]
    return g.hex()


IDENTITY = bytes([*range(10), *range(6)]).hex()
STEP_FAULTS = [
    ("kind", "sieve", "no step of the kind"),
    ("automorphisms", [swapped(IDENTITY, 10, 12)], "not an automorphism"),
    ("automorphisms", [swapped(IDENTITY, 10, 11)], "not an automorphism"),
    ("automorphisms", [IDENTITY[:-2] + "00"], "not a permutation"),
    ("automorphisms", [IDENTITY[:-2] + "ff"], "not a permutation"),
    ("automorphisms", [IDENTITY + "06"], "not a permutation"),
    ("automorphisms", [""], "not a permutation"),
    ("automorphisms", [IDENTITY] * 201, "at most 200"),
    ("automorphisms", [7], "hexadecimal"),
    ("children", [[3, IDENTITY]], "needs the later node"),
    ("children", [[0, IDENTITY]], "needs the later node"),
    ("leaves", [[-1, IDENTITY]], "needs the listed matrix"),
    ("added", 0, "from 1 to 128"),
    ("added", 10**30, "from 1 to 128"),
    ("added", 1, "an extension survives"),
    ("probe", 2**31, "the work of a probe"),
    ("node", "00" * 20_000, "hexadecimal"),
    ("ranks", [1, 1], "just the fields"),
]


@pytest.mark.parametrize(("field", "value", "reason"), STEP_FAULTS)
def test_a_false_step(folder, field, value, reason):
    with edited(folder / "case0.jsonl.gz") as steps:
        assert len(steps[3]["node"]) == 2 * 6 * 6
        steps[3][field] = value
    assert reason in rejection(folder)


def test_an_automorphism_must_keep_the_classes_that_are_not_placed(folder):
    cases = load(folder / "manifest.json")["cases"]
    number, r = next((i, c["matrix"]) for i, c in enumerate(cases) if any(numpy.diag(c["matrix"])))
    other = next(x for x in range(10) if r[x][x] != r[0][0])
    with edited(folder / f"case{number}.jsonl.gz") as steps:
        steps[0]["automorphisms"].append(swapped(IDENTITY[:20], 0, other))
    assert "does not keep the quotient matrix" in rejection(folder)


def test_random_changes_are_rejected_or_harmless(folder):
    chance, rejected = random.Random(1), 0
    files = {file: file.read_bytes() for file in sorted(folder.iterdir())}
    for _ in range(80):
        file = chance.choice(list(files))
        zipped = file.suffix == ".gz"
        text = bytearray(gzip.decompress(files[file]) if zipped else files[file])
        for _ in range(chance.choice([1, 1, 3])):
            digits = [at for at, byte in enumerate(text) if byte in b"0123456789f"]
            text[chance.choice(digits)] = chance.choice(b"0001112349f")
        file.write_bytes(gzip.compress(text) if zipped else text)
        try:
            assert check_proof(folder, jobs=1).graphs == truth(TWO_CASES)
        except CheckFailed:
            rejected += 1
        file.write_bytes(files[file])
    assert rejected > 40


def test_a_node_of_any_content_is_safe(folder):
    """A node that nothing links to is still replayed."""
    chance = random.Random(2)
    for file in folder.glob("*.gz"):
        steps = load(file)
        for size, top in [(0, 1), (3, 2), (10, 3), (10, 256), (19, 2), (20, 2), (64, 10)] * 2:
            node = bytes(chance.randrange(top) for _ in range(size * size + chance.randrange(2)))
            kind = chance.choice((replays.Rows if "trace" in file.name else replays.Cubes).kinds)
            extra = {"node": node.hex(), "automorphisms": [], "kind": kind}
            save(file, [*steps, steps[-1] | extra])
            with suppress(CheckFailed):
                assert check_proof(folder, jobs=1).graphs == truth(TWO_CASES)
        save(file, steps)


def test_a_damaged_or_oversized_file(folder, monkeypatch):
    file = folder / "case0.jsonl.gz"
    whole = file.read_bytes()
    monkeypatch.setattr(reader, "MAX_BYTES", 1 << 24)
    for content, reason in [
        (b"", "does not start with the root"),
        (whole[:-9], "not whole gzip data"),
        (whole[:40] + bytes(8) + whole[48:], "not whole gzip data"),
        (gzip.decompress(whole), "not whole gzip data"),
        (gzip.compress(b"[" * 100_000), "not JSON"),
        (gzip.compress(bytes(1 << 20)) * 5000, "too long"),
        (gzip.compress(b" " * (1 << 20) + b"\n") * 5000, "too long"),
        (gzip.compress(b"\n" * 300_000), "too many lines"),
    ]:
        file.write_bytes(content)
        assert reason in rejection(folder)


def test_format_1_has_no_replays(folder):
    with edited(folder / "manifest.json") as manifest:
        manifest["version"] = 1
    assert "the nodes of quotients must be a list" in rejection(folder)


def over_eager(kind, kept):
    whole = kind.survivors
    return mock.patch.object(kind, "survivors", lambda *given: whole(*given)[kept])


def wrong_rank(side):
    right = replays._spectrum

    def wrong(*given):
        spectrum = list(right(*given))
        spectrum[2 + side] -= 1
        return tuple(spectrum)

    return mock.patch.object(replays, "_spectrum", wrong)


def cut_component():
    """The scope is one class, whatever its blocks with the others."""
    right = replays.Cubes.__init__

    def cut(cubes, p, *given):
        right(cubes, p, *given)
        cubes.components = [{c} for c in range(p.m)]

    return mock.patch.object(replays.Cubes, "__init__", cut)


def lost_orbit():
    """Cubes of one size are all taken for isomorphic."""
    right = growing._Nauty.form

    def form(nauty, node):
        found = right(nauty, node)
        return found._replace(key=len(node)) if nauty.is_cube else found

    return mock.patch.object(growing._Nauty, "form", form)


def false_automorphisms():
    """The prover strikes the orbits of a swap of any two vertices, without a test."""
    right = replays.Cubes.survivors

    def survivors(cubes, node, added, probe, group, *rest):
        size = round(len(node) ** 0.5)
        if size > 1:
            group.append(bytes([*range(cubes.p.m), size - 1, *range(1, size - 1), 0]))
        with mock.patch.object(cubes, "relabelled", lambda node, g: node):
            return right(cubes, node, added, probe, group, *rest)

    return mock.patch.object(replays.Cubes, "survivors", survivors)


FAULTS = {
    "an over-eager prune of cubes": lambda: over_eager(replays.Cubes, slice(1)),
    "an over-eager prune of rows": lambda: over_eager(replays.Rows, slice(1, None)),
    "a low first rank": lambda: wrong_rank(0),
    "a low second rank": lambda: wrong_rank(1),
    "a component that is cut apart": cut_component,
    "a lost orbit": lost_orbit,
    "false automorphisms": false_automorphisms,
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_that_loses_graphs_fails_the_check(fault, tmp_path, monkeypatch):
    search, listed = prover._search, []

    def faulty_search(*given):
        with FAULTS[fault]():
            manifest = search(*given)
        listed.extend(manifest["graphs"])
        return manifest

    monkeypatch.setattr(prover, "_search", faulty_search)
    with pytest.raises(CheckFailed):
        prove(THREE_CASES, tmp_path, method="replay", jobs=1)
    assert len(listed) < len(truth(THREE_CASES)) or fault == "false automorphisms"
    assert not any(tmp_path.iterdir())


def test_a_nauty_that_misses_automorphisms_still_gives_the_true_list(tmp_path, monkeypatch):
    right = Coloured.generators
    monkeypatch.setattr(Coloured, "generators", lambda graph: right(graph)[1:])
    assert prove(THREE_CASES, tmp_path, method="replay", jobs=1).graphs == truth(THREE_CASES)


def test_false_gram_witnesses_fail_a_drat_certificate(tmp_path, monkeypatch):
    right = tree.gram_witnesses

    def false(*given):
        return (w._replace(entries=[0] * len(w.entries)) for w in right(*given))

    monkeypatch.setattr(tree, "gram_witnesses", false)
    with pytest.raises(CheckFailed, match="breaks no inequality"):
        prove_with_splits("12,7,3,4,4,3", tmp_path)


def test_no_fault_of_the_search_can_reach_a_certificate(tmp_path):
    """With the search taken away altogether, `prove` gives the true list."""
    script = (
        "import sys\n"
        "for name in 'cubes engines encodings search quotients.search catalogue'.split():\n"
        "    sys.modules['ddgsat.' + name] = None\n"
        "from ddgsat.proofs.prover.certificate import prove\n"
        "print(*(g.graph6 for g in prove(*sys.argv[1:], method='replay').graphs))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script, THREE_CASES, tmp_path])
    assert printed.decode().split() == [graph.graph6 for graph in truth(THREE_CASES)]
