# The baseline's fields, as C initializers.
$1 == "field" { printf "{\"%s\", \"%s\", %s, \"%s\"},\n", $2, $3, $4, $5 }
