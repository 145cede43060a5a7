# Turns each line of a case file into a block of C for digests.c. A key is a C field with its unit appended.
def assignment:
  if .key == "grid.intervals" then
    (["coast", "high_thrust", "low_thrust", "terminal_descent"] | to_entries[]) as $phase
    | "problem.grid.\($phase.value) = \(.value[$phase.key]);"
  else
    (.key | sub("_(kg_m3|deg_s|m_s|deg|kg|m2|m|s|n)$"; "")) as $field
    | "problem.\($field) = \(.value)\(if .key | test("_deg") then " * DEGREE" else "" end);"
  end;

"problem = starship_defaults();",
(.set | to_entries[] | assignment),
"print_starship(\(.name | tojson), &problem, NULL);"
