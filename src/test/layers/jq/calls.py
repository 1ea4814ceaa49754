"""Makes calls of jq at random: arguments, and the bytes on stdin."""

KEYS = ["a", "b", "c", "tool_input", "A", "if", "e1"]
ODD_KEYS = ["", "a.b", r"\u0061", r"a\"b", r"a\\", "$", "*", "@", "]", "$(x)", "é", "a b", "1"]
TEXT = [
    *["x", "word", " ", "é", "日本", "😀", "C:", "/", "*", "?", "[a]", "&", "%s", "$x", "`", "'"],
    *[r"\\", r"\"", r"\n", r"\r", r"\t", r"\b", r"\f", r"\/", r"\\n", r"\\u0041", r"\\\"", r"\\c"],
    *[r"\"a\":\"fake\"", r"\",\"b\":1", "{", "}", ",", ":", "null", "false", "empty", "-n", "0"],
]
ODD_TEXT = [
    *[r"\u0041", r"\u00e9", r"\u0000", r"\u001b", r"\ud83d\ude00", r"\ud83d", r"\ude00", r"\u12"],
    *[r"\x41", r"\a", r"\U0041", r"\N", "\t", "\n", "\x7f", "\x01", "\x02", "\x03", "\x00"],
    # Bytes that are not UTF-8.
    *["\udcff", "\udcc3", "\udcc0\udc80", "\udced\udca0\udc80", "\udcf4\udc90\udc80\udc80"],
    *["\udce2\udc82", "\udce2é\udc82\udcac", "\udce0\udc80\udc80"],
]
ATOMS = ["null", "false", "true", "0", "7", "-12", "123456789012345"]
ODD_ATOMS = [
    *["-0", "1.0", "1.10", "1e3", "1E-2", "0.5", "9007199254740993", "100000000000000000000"],
    *["1e1000", "01", "1.", ".5", "+1", "-", "1e", "nan", "nul", "TRUE", "Null", "empty", "1 2"],
]
DEFAULTS = [
    "empty",
    '""',
    '"x"',
    '"a b é"',
    '"%s &"',
    "false",
    "true",
    "0",
    "15",
    "null",
    "{}",
    "[]",
]
ODD_TERMS = [
    *['"a//b"', r'"a\nb"', r'"\(.a)"', '"a" + "b"', '"', "1.0", "007", "-1", ".", "..", ".a."],
    *[".a?", ".a[0]", ".a .b", "a", "", "/", "= 1", ".1", "EMPTY", ".a # x", "1" * 20, ".a\r"],
]
OPTIONS = [["-r"]] * 6 + [[], ["-j"], ["-c"], ["-e"], ["-re"], ["-r", "-c"], ["--raw-output"]]
ODD_OPTIONS = [["-R"], ["-n"], ["-s"], ["-ra"], ["-C"], ["-E"], ["--"], ["--seq"], ["-r", ".a"]]


def pick(random, usual, odd, chance=0.03):
    return random.choice(odd if random.random() < chance else usual)


def space(random):
    return pick(random, [""] * 6 + [" ", "\n  ", "\t", "\r\n"], ["\f", "\v", "\xa0"], 0.001)


def string(random):
    return (
        '"' + "".join(pick(random, TEXT, ODD_TEXT, 0.01) for _ in range(random.randrange(6))) + '"'
    )


def members(random, depth, path, paths):
    keys = random.sample(KEYS, random.randrange(5))
    if keys and random.random() < 0.04:
        keys.append(random.choice(keys))
    parts = []
    for key in keys:
        key = pick(random, [key], ODD_KEYS, 0.05)
        inner = value(random, depth + 1, f"{path}.{key}", paths if key in KEYS else [])
        if key in KEYS:
            paths += [f"{path}.{key}"] * (1 if inner.lstrip()[0] in "{[" else 4)
        parts.append(f'{space(random)}"{key}"{space(random)}:{inner}')
    return "{" + ",".join(parts) + space(random) + "}"


def value(random, depth, path, paths):
    kind = random.random()
    if depth < 4 and kind < (0.25 if depth else 0.95):
        text = members(random, depth, path, paths)
    elif depth < 4 and kind < 0.33:
        items = [value(random, depth + 1, path, []) for _ in range(random.randrange(4))]
        text = "[" + ",".join(items) + "]"
    elif kind < 0.75:
        text = string(random)
    else:
        text = pick(random, ATOMS, ODD_ATOMS, 0.08)
    return space(random) + text + space(random)


def damage(random, text):
    at = random.randrange(len(text))
    return random.choice(
        [
            text[:at],
            text[:at] + text[at + 1 :],
            text[:at] + random.choice('{}[]:,"\\x1\0') + text[at:],
            text[:at] + random.choice('{}[]:,"') + text[at + 1 :],
            text.replace("}", ",}", 1),
            text.replace("]", ",]", 1),
            text + value(random, 0, "", []),
            text + random.choice('}],"\0'),
            "\ufeff" + text,
            '{"z":' + "[" * 300 + "]" * 300 + "}",
            space(random),
        ]
    )


def random_call(random):
    paths = []
    text = value(random, 0, "", paths)
    if random.random() < 0.2:
        text = damage(random, text)
    text += random.choice(["", "\n"])
    guesses = [f".{random.choice(KEYS)}", f".{random.choice(KEYS)}.{random.choice(KEYS)}"]
    terms = [pick(random, paths + guesses, ODD_TERMS) for _ in range(random.choice([1, 1, 2, 3]))]
    terms += [pick(random, DEFAULTS, ODD_TERMS, 0.1) for _ in range(random.choice([0, 1, 1, 2]))]
    arguments = [random.choice([" // ", "//", "\n  // "]).join(terms)]
    options = pick(random, OPTIONS, ODD_OPTIONS)
    arguments = options + arguments if random.random() < 0.9 else arguments + options
    return arguments, text.encode(errors="surrogateescape")
