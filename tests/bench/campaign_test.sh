#!/usr/bin/env bash
# The campaign as a user runs it. Usage: campaign_test.sh BEHAVIOUR PROGRAM SOURCE_FOLDER
set -euo pipefail
behaviour=$1 fvrptw=$2 source=$3
cases=$source/tests/cases
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "failed: $*" >&2
  exit 1
}

skip() {
  echo "skipped: $*"
  exit 77
}

# expect CODE TEXT COMMAND...: the command ends with that code, and prints that text.
expect() {
  local code=0
  "${@:3}" >output 2>&1 || code=$?
  if [[ $code != "$1" ]] || ! grep -qF -- "$2" output; then
    fail "'${*:3}' should give $1 and '$2', but gave $code and: $(cat output)"
  fi
}

campaign() { "$fvrptw" campaign "$@"; }

expect_optima_of_cases() {
  diff <(campaign optima "$1" | tail -n +2 | cut -d, -f1,7 | sort) \
    <(tail -n +2 "$cases/expected.csv" | cut -d, -f1,2 | sed 's/\.vrp//' | sort)
}

lists_and_reports() {
  mkdir 'my lists'
  cp "$cases/plain-1.vrp" "my lists/#1 \$x.vrp"
  cp "$cases/plain-2.vrp" 'my lists/'
  printf '\xef\xbb\xbf%s\r\n\r\n%s\r\n%s' '# Saved on Windows' \
    "'#1 \$x.vrp' --customers 4 --algorithm paper-pp # A comment" \
    'plain-2.vrp --verify --seed 3' >'my lists/mine.txt'
  campaign run 'my lists/mine.txt' --customers 5 --dry-run >jobs.txt
  diff jobs.txt - <<'END'
#1 $x --customers 4, paper-pp
plain-2 --customers 5, tuned seed=3
END
  expect 0 '[2/2]' campaign run 'my lists/mine.txt' --records r.jsonl
  expect 0 'mine,tuned seed=3,1,1,1,0,' campaign summary r.jsonl --csv
  expect 0 ',verified,' campaign jobs r.jsonl --csv
  expect 0 '0 run, 2 already' campaign run 'my lists/mine.txt' --records r.jsonl

  campaign run "$cases" --name 'plain-*' --algorithm tuned --algorithm paper-mp --records both.jsonl
  expect 0 'paper-mp: 2 closed' campaign profile both.jsonl

  sed '1s/"cost": /"cost": 1/' both.jsonl >wrong.jsonl
  expect 1 'conflict: plain-1' campaign merge both.jsonl wrong.jsonl --records merged.jsonl
  [[ ! -e merged.jsonl ]] || fail "conflicting records were merged"
  expect 1 'conflict: plain-1' campaign optima wrong.jsonl
}

bad_input() {
  cp "$cases/plain-1.vrp" .
  printf 'plain-1.vrp\nplain-1.vrp --height x\n' >list.txt
  expect 2 'list.txt: line 2: --height' campaign run list.txt --records r.jsonl
  echo 'gone.vrp' >list.txt
  expect 2 'list.txt: line 1: there is no instance file' campaign run list.txt --records r.jsonl
  expect 2 'leave no job' campaign run "$cases" --name none --records r.jsonl
  expect 2 'I/N' campaign run "$cases" --shard 0/2 --records r.jsonl
  expect 2 'nonsense' campaign run "$cases" --set nonsense=1 --records r.jsonl
  expect 2 'no certificates' campaign run "$cases" --algorithm paper-pp --verify --records r.jsonl
  expect 2 'R101.txt' campaign run "$cases" --paper --records r.jsonl
  [[ ! -e r.jsonl ]] || fail "a refused campaign left records"
  expect 2 'needs --records' campaign run "$cases"
  expect 2 'does not take --shard' campaign summary r.jsonl --shard 1/2
  expect 2 'plain-1.vrp: line 1: not a campaign' campaign run "$cases" --records plain-1.vrp
  cmp plain-1.vrp "$cases/plain-1.vrp"
}

gnu_parallel() {
  [[ $(parallel --version 2>&1) == GNU* ]] || skip "GNU parallel is not installed"
  export PARALLEL_HOME=$scratch
  parallel -q --jobs 2 "$fvrptw" campaign run "$cases" --shard '{}/3' --records 'shard-{}.jsonl' \
    --quiet ::: 1 2 3
  campaign merge shard-*.jsonl --records merged.jsonl
  parallel -q --jobs 3 "$fvrptw" campaign run "$cases" --shard '{}/3' --records shared.jsonl \
    --quiet ::: 1 2 3
  for records in merged.jsonl shared.jsonl; do
    expect_optima_of_cases "$records"
    [[ $(wc -l <"$records") == $(campaign run "$cases" --dry-run | wc -l) ]] || fail "repeated jobs"
  done
}

killed_and_resumed() {
  # Long routes without windows: far more than a minute's work.
  {
    echo x,y,demand
    echo 500,500,0
    for ((i = 1; i <= 300; ++i)); do echo "$((i * i % 997)),$((i * i * i % 991)),$((1 + i % 9))"; done
  } >slow.csv
  cp "$cases"/plain-[12].vrp .
  printf '%s\n' plain-1.vrp 'slow.csv --capacity 200' plain-2.vrp >list.txt
  local signal code
  for signal in TERM:4 KILL:137; do
    : >r.jsonl
    "$fvrptw" campaign run list.txt --records r.jsonl --time-limit 60 &
    while [[ ! -s r.jsonl ]] && kill -0 $!; do sleep 0.05; done
    kill -s "${signal%:*}" $!
    code=0
    wait $! || code=$?
    [[ $code == "${signal#*:}" ]] || fail "exit code $code after $signal"
    [[ $(wc -l <r.jsonl) == 1 ]] || fail "the interrupted solve has a record"
  done
  printf '{"format":1,"vers' >>r.jsonl
  expect 0 '2 run, 1 already' campaign run list.txt --records r.jsonl --time-limit 0.2
  expect 0 'list,tuned,3,' campaign summary r.jsonl --csv
}

paper() {
  [[ -d ${FVRPTW_DATA:-}/solomon ]] ||
    skip "FVRPTW_DATA has no solomon/ folder; CVRPLIB publishes Solomon's instances"
  expect 0 'Cost by n' campaign run "$FVRPTW_DATA/solomon" --paper --name R101 --customers 50 \
    --capacity 48 --height 4 --verify --records r.jsonl
  expect 0 'R101,50,48,4,LH,,1255.8,yes' campaign optima r.jsonl
  # 1255.8 / 1252.2 = 1.002875.
  expect 0 'cost increase %,0.2875,0.61' campaign tables r.jsonl --csv
}

compare() {
  expect 0 'geometric mean' "$source/scripts/compare" "$fvrptw" "$fvrptw" "$cases" --name 'plain-*'
  grep -q 'total .* 2 closed .* 2 closed' output || fail "$(cat output)"
}

"$behaviour"
