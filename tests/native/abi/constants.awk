# The baseline's constants, as C initializers.
$1 == "constant" { printf "{\"%s\", %s},\n", $2, $2 }
