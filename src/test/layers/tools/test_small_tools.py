import hashlib
import uuid

from support import ShellTest, same_everywhere


class SmallToolsTest(ShellTest):
    tools = ["md5", "rev", "shasum", "uuidgen"]

    def test_uuidgen_prints_random_uuids_in_upper_case(self):
        first, second = self.bash("uuidgen; uuidgen -r").stdout.decode().splitlines()
        self.assertNotEqual(first, second)
        for text in first, second:
            self.assertEqual(text, str(uuid.UUID(text)).upper())
            self.assertEqual(uuid.UUID(text).version, 4)

    def test_rev(self):
        script = """rev; echo '|'; echo 'a b' >file; rev file absent file 2>/dev/null; echo $?"""
        expected = ["😀작é/a", "", "tsal|", "b a", "b a", "1"]
        self.check(script, expected, "a/é작😀\n\nlast".encode(), also_real=True)

    def test_md5(self):
        digest = hashlib.md5(b"a").hexdigest()
        script = "md5; printf a >f; md5 f absent 2>/dev/null; echo $?; md5 -r f; md5 -qs a; md5 -sa"
        expected = [hashlib.md5(b"\xff\r\n").hexdigest(), f"MD5 (f) = {digest}", "1"]
        expected += [f"{digest} f", digest, f'MD5 ("a") = {digest}']
        self.check(script, expected, b"\xff\r\n")

    def test_shasum(self):
        script = "shasum -a 256; printf a >f; shasum f >sums; cat sums; shasum -c sums; echo $?"
        expected = [hashlib.sha256(b"\xff\r\n").hexdigest() + "  -"]
        expected += [hashlib.sha1(b"a").hexdigest() + "  f", "f: OK", "0"]
        self.check(script, expected, b"\xff\r\n", also_real=True)

    @same_everywhere
    def test_refusals(self):
        self.check_refused("uuidgen -t", "-t")
        self.check_refused("rev -0", "-0")
        self.check_refused("md5 -p", "-p")
