import random
from decimal import Decimal

from support import ShellTest, on_linux, same_everywhere

# Programs, and what GNU bc prints for them.
PROGRAMS = [
    ("scale=2; 10 / 4 + 1; -1/3; 1.50*2; 7%3; 2^-2; 0.00", "3.50 -.33 3.00 .01 .25 0"),
    ("0.8 > 0.75; 1 == 1.0; !1; 1 < 2 && 2 < 1; 0 || 3", "1 1 0 0 1"),
    ("scale=0; -2^2; 2^3^2; sqrt(2.00); length(12.50); scale(1.250)", "4 512 1.41 4 3"),
    ("x=5; x+=2; x++; ++x; (x=1); last+1; .+1; y = 3 < 5; y", "7 9 1 2 3 1 3"),
    ("if (1 > 2) 1 else 2; i=0; while (i < 2) i++", "2 0 1"),
    ("for (i=0; i<9; i++) { if (i==1) continue; if (i==3) break; a[i]=i; i }; a[2]", "0 2 2"),
    ("define f(n) {\n auto r\n if (n<2) return 1\n r=f(n-1); return (n*r) }\nf(5); r", "120 0"),
    ('print "a\\t", 1+1, "\\n"; "b "; 3 /* c */ # d', "a 2 b 3"),
    ("obase=16; 255.5; obase=2; -5; obase=A; ibase=16; FF.8; ibase=A", "FF.8 -101 255.5"),
    ("2^256", f"{str(2**256)[:68]}\\ {str(2**256)[68:]}"),
    ("1; if (1) halt; 2", "1"),
]


def number(rng):
    whole = str(rng.randrange(10 ** rng.choice([0, 1, 1, 3, 25])))
    return whole + rng.choice(["", f".{rng.randrange(1000):0{rng.randrange(1, 7)}}"])


def expression(rng, depth):
    if depth == 0:
        return number(rng)
    x, y = expression(rng, depth - 1), expression(rng, rng.randrange(depth))
    sign = rng.choice([*"+-*/%+-*/<>", "==", "!=", "<=", ">="])
    return rng.choice(
        [f"{x} {sign} {y}", f"({x}) {sign} ({y})", f"- ({x})"] * 3
        + [f"({x}) ^ {rng.randrange(-3, 5)}", f"sqrt({number(rng)})", f"scale({x})"]
    )


class BcTest(ShellTest):
    tools = ["bc"]

    def answers(self, lines, options=""):
        """The lines of output of the stand-in and of the real bc."""
        program = "\n".join([*lines, ""]).encode()
        runs = [self.bash(f"bc {options}", program, real) for real in (False, True)]
        return [run.stdout.decode().replace("\\\n", "").splitlines() for run in runs]

    def test_the_language(self):
        program = "".join(text + "\n" for text, _ in PROGRAMS).encode()
        expected = " ".join(output for _, output in PROGRAMS).split()
        self.check("bc -q | tr ' \\t' '\\n\\n'", expected, program, also_real=True)

    def test_the_math_library_and_a_file(self):
        script = "echo 'x=4*a(1)' >pi; echo 'x; l(10); e(1); l(0)' | bc -l pi"
        expected = ["3.14159265358979323844", "2.30258509299404568401", "2.71828182845904523536"]
        self.check(script, [*expected, "-" + "9" * 20 + "." + "0" * 20], also_real=True)

    @same_everywhere
    def test_an_error_costs_its_line_only(self):
        result = self.bash("bc", b"1 +\n2\n1/0; 3\nf(1)\n4")
        self.assertEqual((result.returncode, result.stdout), (0, b"2\n4\n"))
        self.assertRegex(result.stderr, b"(?s)1: syntax error.*Divide by zero.*f not defined")

    @same_everywhere
    def test_refusals(self):
        self.check_refused("echo 'read()' | bc", "read")
        self.check_refused("echo 'obase=60; 61' | bc", "obase")

    @on_linux
    def test_generated_expressions(self):
        rng = random.Random(4)
        lines = [f"scale={rng.choice([0, 1, 2, 6, 20])}; {expression(rng, 3)}" for _ in range(3000)]
        ours, real = self.answers(
            f'print "{n}: "; {line}\nprint "\\n"' for n, line in enumerate(lines)
        )
        self.assertGreater(len(real), len(lines))
        for our_line, real_line in zip(ours, real):
            self.assertEqual(our_line, real_line)
        self.assertEqual(len(ours), len(real))

    @on_linux
    def test_generated_bases(self):
        rng = random.Random(5)
        lines = [f"obase={rng.randrange(2, 17)}; {number(rng)}" for _ in range(300)]
        lines += [f"ibase=A; ibase={rng.randrange(2, 17)}; {number(rng)}" for _ in range(300)]
        self.assertEqual(*self.answers(lines))

    @on_linux
    def test_generated_library_calls_differ_in_the_last_digit_at_most(self):
        rng = random.Random(6)
        calls = []
        for name in ["s(", "c(", "a(", "e(", "l(", "j(0,", "j(3,", "j(-1,"] * 25:
            x = rng.uniform(0 if name == "l(" else -30, 30) / rng.choice([1, 1, 100])
            calls.append((rng.choice([0, 2, 20, 40]), f"{name}{x:.5f})"))
        ours, real = self.answers([f"scale={scale}; {call}" for scale, call in calls], "-l")
        self.assertEqual((len(ours), len(real)), (len(calls), len(calls)))
        for (scale, call), our, their in zip(calls, ours, real):
            self.assertLessEqual(abs(Decimal(our) - Decimal(their)), Decimal(10) ** -scale, call)
