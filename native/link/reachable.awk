# Fails if an export can reach anything that needs the .NET runtime, and prints the way there. link-library feeds it, in
# this order: the absent helpers, the object's symbols by address, its code, and its data's relocations.
#
# The compiler resolves most calls itself and leaves no relocation, so they are read from the disassembly. A node is a
# section and the address of a symbol in it, since equal methods are folded into one. Addresses stay text, of 16 digits.

function padded(hex) {
    gsub(/^0x|:$/, "", hex)
    return substr("0000000000000000", length(hex) + 1) hex
}

# The node that holds an address.
function node_at(section, address,    low, high, middle) {
    low = 1
    high = count[section]
    while (low < high) {
        middle = int((low + high + 1) / 2)
        if (start[section, middle] "" <= address "") low = middle; else high = middle - 1
    }
    return section ":" start[section, low]
}

function node_named(symbol) {
    sub(/[-+]0x[0-9a-f]+$/, "", symbol)
    return symbol in node_of ? node_of[symbol] : symbol
}

function add_edge(from, to) {
    if (from != to && !((from, to) in has_edge)) {
        has_edge[from, to] = 1
        edge[from, ++edges[from]] = to
    }
}

# An instruction's target is known only at the next line, which may be a relocation that replaces it.
function end_instruction() {
    if (target != "") add_edge(method, target)
    if (jumps && !(method in first_call)) first_call[method] = calls ? target : ""
    target = jumps = ""
}

# The class library's way to fail a check. It must ask for the exception's memory before it does anything else, for that is
# what leads to the fatal hook.
function is_failed_check(node,    depth) {
    if (name[node] !~ /^S_P_CoreLib_.*Throw/) return 0
    for (depth = 0; depth < 8 && node in first_call; depth++) node = first_call[node]
    return node in absent
}

function need_of(node) {
    if (node in absent) return node ~ /^Rh.*(New|Allocate|Box)/ ? "allocates or throws" : "calls " node ", which it does not have"
    if (name[node] ~ /ClassConstructorRunner/) return "runs a class constructor: a static field's value is not known at compile time"
    if (name[node] ~ /^__(GCSTATICS|GetGCStaticBase)/) return "uses a GC static: a static field that holds a reference"
    if (name[node] ~ /^__(THREADSTATICS|GetThreadStaticBase|TypeThreadStaticIndex)/) return "uses a thread-static field"
    return ""
}

# The search is breadth first, so the first way to each need is the shortest.
function report(need, node,    way) {
    if (need in reported) return
    reported[need] = ++faults
    for (way = ""; node != ""; node = caller[node]) way = (node in name ? name[node] : node) (way == "" ? "" : " -> " way)
    if (faults <= 8) print "link-library : error : the library has no runtime, but " need ": " way
}

$1 == "absent" { absent[$2] = 1; next }

$1 == "symbol" {
    if (split($0, halves, "\t") != 2 || $0 ~ / (d|df) |\*UND\*/) next
    section = halves[1]
    sub(/.* /, "", section)
    node = node_of[$NF] = section ":" $2
    if (!(node in name)) start[section, ++count[section]] = $2
    if (!(node in name) || $NF ~ /^managed_|STATICS/) name[node] = $NF
    if ($NF ~ /^managed_/ && !(node in caller)) caller[queue[++queued] = node] = ""
    if ($0 ~ / F .*__Module____cctor$/ && $NF !~ /^S_P_/) report("has a module initializer, which nothing would run", $NF)
    next
}

/^Disassembly of section / { end_instruction(); section = substr($4, 1, length($4) - 1); next }
/^RELOCATION RECORDS FOR / { end_instruction(); section = substr($4, 2, length($4) - 3); in_data = 1; next }
/^[0-9a-f]+ <.*>:$/ { end_instruction(); method = section ":" $1; next }

# A string or an array of numbers names its type, whose virtual methods nothing calls. A pointer to a class constructor
# lies just before its class's fields, and so after another symbol; the code that would run it is found in any case.
in_data && $2 ~ /^R_/ {
    node = node_at(section, $1)
    if (name[node] !~ /^__Str_/ && $3 !~ /^_ZTV[0-9]*__Array|___cctor$/) add_edge(node, node_named($3))
    next
}

$2 ~ /^R_/ { target = node_named($3); next }

/^ *[0-9a-f]+:/ {
    end_instruction()
    instructions++
    calls = $2 ~ /^(callq?|bl)$/
    jumps = $2 ~ /^(call|j|ret|b$|b\.|bl$|blr$|br$|[ct]bn?z)/
    # Only a method's start counts: ARM64 keeps constants among its code, and some of them read as branches.
    if ($2 ~ /^(call|j|lea|bl?$)/ && $NF ~ /^<.*>$/ && $NF !~ /\+0x[0-9a-f]+>$/) target = section ":" padded($(NF - 1))
}

END {
    if (!queued || !instructions || !in_data) {
        print "link-library : error : the output of llvm-objdump was not understood"
        exit 1
    }
    for (head = 1; head <= queued; head++) {
        node = queue[head]
        if (need_of(node) != "") report(need_of(node), node)
        else if (!is_failed_check(node)) {
            for (i = 1; i <= edges[node]; i++) {
                if (!(edge[node, i] in caller)) caller[queue[++queued] = edge[node, i]] = node
            }
        }
    }
    exit faults > 0
}
