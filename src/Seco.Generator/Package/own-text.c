/* libseco's texts under the library's own prefix. The rest keep their names, and so are not exported. */
#include "hooks.h"

#define seco_version EXPORTED(version)
#define seco_error_text EXPORTED(error_text)
#define seco_status_text EXPORTED(status_text)

#include "text.c"
