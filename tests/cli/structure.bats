#!/usr/bin/env bats
# The rules of docs/architecture.md.
# shellcheck disable=SC2154
load support

layers=(src/base src/book src/analysis src/detect src/formats src/scch search src/store
    src/experiment src/studies reports src/run src/commands tui src/cli)

setup_file() {
    cd "$BATS_TEST_DIRNAME/../.." || return
    { includes && calls; } | sed -E 's/\.[cho]( |$)/\1/g' | sort -u >"$BATS_FILE_TMPDIR/uses"
}

# Both print a line "USER USED" for each pair of files.
includes() {
    grep -ro --include='*.[ch]' '^#include "[a-z_/0-9]*/[^"]*' "${layers[@]}" |
        sed -E 's/:#include "/ /; s, (base|book|analysis|detect|formats|scch|store|experiment|studies|run|commands|cli)/, src/\1/,'
}

calls() {
    mapfile -t objects < <(find "${layers[@]}" -name '*.c' | sed 's/c$/o/')
    (cd "${CBW_BUILD:-build}" && nm -gP -A "${objects[@]}") |
        awk '{ sub(/:$/, "", $1) } $3 == "U" { wants[$1, $2] } $3 != "U" { has[$2] = $1 }
            END { for (each in wants) { split(each, part, SUBSEP); if (part[2] in has) print part[1], has[part[2]] } }'
}

@test "no files depend on each other in a circle" {
    grep -q '^src/commands/table src/commands/compare$' "$BATS_FILE_TMPDIR/uses"
    tsort "$BATS_FILE_TMPDIR/uses" >/dev/null
}

@test "every test file is among those that make check runs" {
    cd "$source_root"
    for file in tests/cli/*.bats tests/unit/*.c; do
        grep -qE "${file%.c}( |\.c|$)" tests/tests.am || { echo "tests/tests.am lacks $file" && false; }
    done
}

@test "no layer uses a later one" {
    awk -v layers="${layers[*]}" 'function layer(file, i) {
            for (i = 1; i <= count; i++) if (index(file, name[i] "/") == 1) return i
        }
        BEGIN { count = split(layers, name) }
        !layer($2) || layer($2) > layer($1) { print; failed = 1 }
        END { exit failed }' "$BATS_FILE_TMPDIR/uses"
}

@test "the computing layers know no JSON and no flags, the TUI no JSON, and unit tests no commands" {
    cd "$BATS_TEST_DIRNAME/../.."
    computing=(src/book src/analysis src/detect src/scch search src/experiment src/studies)
    run -1 grep -rE --include='*.[ch]' 'json_|jansson|sqlite|"[^"]*--[a-z]' "${computing[@]}"
    run -1 grep -rE --include='*.[ch]' 'json_|jansson' tui
    run -1 grep -E 'cbw_request_|cbw_task_' tests/unit/*.[ch]
}
