/* Every error, status and limit of the header has a text, and any other value has a harmless one. */
#include "expect.h"

#include <strings.h>

static const struct {
    const char *name;
    int32_t value;
} constants[] = {
#include "constants.inc"
};

static const char *after(const char *prefix, const char *name) {
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : NULL;
}

int main(void) {
    int tried = 0;
    for (size_t i = 0; i < COUNT(constants); i++) {
        const char *error = after("SECO_ERROR_", constants[i].name);
        const char *status = after("SECO_STATUS_", constants[i].name);
        const char *limit = after("SECO_LIMIT_", constants[i].name);
        const int32_t value = constants[i].value;
        EXPECT(!error || strcmp(seco_error_text(value), "unknown") != 0);
        EXPECT(!status || strcasecmp(seco_status_text(value), status) == 0);
        EXPECT(!limit || strcasecmp(seco_limit_text(value), limit) == 0);
        EXPECT(!limit || value == SECO_LIMIT_NONE || seco_limit_unit(value)[0] != '\0');
        tried += error || status || limit;
    }
    EXPECT(tried > 30);

    const int32_t strangers[] = {INT32_MIN, -1, 1000, INT32_MAX};
    for (size_t i = 0; i < COUNT(strangers); i++) {
        EXPECT_TEXT(seco_error_text(strangers[i]), "unknown");
        EXPECT_TEXT(seco_status_text(strangers[i]), "unknown");
        EXPECT_TEXT(seco_limit_text(strangers[i]), "unknown");
        EXPECT_TEXT(seco_limit_unit(strangers[i]), "");
    }
    EXPECT_TEXT(seco_version(), PACKAGE_VERSION);
    return 0;
}
