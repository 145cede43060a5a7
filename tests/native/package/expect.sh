# For the scripts beside this file, which judge what a program printed.
expect() { # FILE KEY LEAST GREATEST
    awk -v key="$2" -v least="$3" -v greatest="$4" \
        '$1 == key && $2 >= least && $2 <= greatest { found = 1 } END { exit !found }' "$1" ||
        { echo "expected $2 from $3 to $4 in:" && cat "$1" && exit 1; }
}
