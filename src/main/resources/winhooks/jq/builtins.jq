# Builtins that jackson-jq lacks or gets wrong. Each is compiled when a filter first names it.
# Definitions.java expects "def" at the start of a line and the closing semicolon at the end of one.

# Generators
def first(values): label $found | values | (., break $found);
def limit($count; values): if $count < 0 then values elif $count == 0 then empty else _limit($count; values) end;
def skip($count; values):
  if $count < 0 then error("skip doesn't support negative count")
  else foreach values as $value (0; . + 1; select(. > $count) | $value)
  end;
def nth($index; values):
  if $index < 0 then error("Out of bounds negative array index") else first(skip($index; values)) end;
def isempty(values): [first(values)] == [];
def any(values; condition): [first(values | select(condition))] != [];
def all(values; condition): [first(values | select(condition | not))] == [];
def recurse(step): ., (step | recurse(step));
def repeat(values): range(infinite) as $round | values;
# The state of a foreach, as [value]. An update with no value leaves [], which stands for null.
def _step(update): [.[0] | update | [.]] | .[0] // [], .[1:][];
def add(values): [values] | add;
def IN(candidates): . as $wanted | any(candidates; . == $wanted);
def IN(values; candidates): [candidates] as $all | any(values; IN($all[]));
def INDEX(rows; key): [rows | {key: (key | tostring), value: .}] | from_entries;
def INDEX(key): INDEX(.[]; key);

# Paths. "a |= f" is _update(a; f). It deletes last, so that no index shifts on the way.
def _update(places; change):
  reduce path(places) as $place ([., []];
    . as [$whole, $doomed]
    | [first($whole | getpath($place) | change)] as $new
    | if $new == [] then [$whole, $doomed + [$place]]
      else [($whole | setpath($place; $new[0])), $doomed]
      end)
  | . as [$whole, $doomed]
  | if $doomed == [] then $whole else $whole | delpaths($doomed) end;
def paths: paths(true);
def walk(change): (if type == "array" then map(walk(change))
  elif type == "object" then map_values(walk(change)) else . end) | change;
def _events($at):
  if (type == "array" or type == "object") and length > 0
  then keys_unsorted as $keys | ($keys[] as $key | .[$key] | _events($at + [$key])), [$at + $keys[-1:]]
  else [$at, .]
  end;
def tostream: _events([]);
def fromstream(events):
  foreach events as $event ({value: null, done: false};
    (if .done then {value: null, done: false} else . end)
    | if ($event | length) == 2 then setpath(["value"] + $event[0]; $event[1]) | .done = ($event[0] == [])
      else .done = (($event[0] | length) == 1)
      end;
    select(.done) | .value);
def truncate_stream(events):
  . as $depth | null | events | select((.[0] | length) > $depth) | [.[0][$depth:]] + .[1:];
def bsearch($wanted):
  . as $sorted
  | [0, length]
  | until(.[0] >= .[1];
      ((.[0] + .[1]) / 2 | floor) as $middle
      | if $sorted[$middle] < $wanted then [$middle + 1, .[1]] else [.[0], $middle] end)
  | .[0]
  | if . < ($sorted | length) and $sorted[.] == $wanted then . else -1 - . end;

# Collections
def keys: keys_unsorted | sort;
def sort_by(key): [group_by(key)[][]];
def min_by(key): group_by(key)[0][0];
def max_by(key): group_by(key)[-1][-1];
def reverse: [.[range(length - 1; -1; -1)]];
def from_entries:
  reduce .[] as $entry ({};
    . + {($entry | .key // .Key // .name // .Name): ($entry | if has("value") then .value else .Value end)});
def indices($part):
  if type == "string" and ($part | type) == "string" then _positions($part)
  else .[if type == "array" then $part | toarray else $part end]
  end;
def index($part): indices($part)[0];
def rindex($part): indices($part)[-1:][0];
def toarray: arrays // [.];

# Scalars
def abs: if type == "number" then fabs else error("\(type) (\(tojson)) has no absolute value") end;
def toboolean:
  if IN(true, "true") then true
  elif IN(false, "false") then false
  else error("\(type) (\(tojson)) cannot be parsed as a boolean")
  end;
def trimstr($affix): ltrimstr($affix) | rtrimstr($affix);
def have_literal_numbers: false;
def have_decnum: false;

# Regular expressions
def _between($matches):
  . as $text
  | range(($matches | length) + 1) as $i
  | $text[(if $i == 0 then 0 else $matches[$i - 1] | .offset + .length end):$matches[$i].offset];
def splits($pattern; $flags): _between([match($pattern; "g" + $flags)]);
def _sub_impl($pattern; replacement; $flags):
  [match($pattern; $flags)] as $matches
  | [_between($matches)] as $kept
  | [range($matches | length) as $i
    | [$matches[$i].captures | map(select(.name) | {key: .name, value: .string}) | from_entries | replacement]
    | if length == 1 then $kept[$i] + .[0] else "a replacement with no value or several" | _refuse end]
  | join("") + $kept[-1];

# Dates
def todate: strftime("%FT%TZ");
def todateiso8601: todate;
def fromdate: strptime("%Y-%m-%dT%H:%M:%SZ") | mktime;
def fromdateiso8601: fromdate;

# The process
def halt: null | halt_error(0);
def halt_error: halt_error(5);
def debug(messages): [messages | debug] as $printed | .;
