# The C tests, built as any user's program is: against an unpacked archive. make/test-native.mk runs them.
cmake_minimum_required(VERSION 3.16)
project(SecoTests C CXX)
find_package(Seco REQUIRED)
find_package(Threads REQUIRED)
enable_testing()

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
# Contraction would give the tests' own arithmetic, and so the library's inputs, other bits on ARM64.
add_compile_options(-O1 -g -Wall -Wextra -Werror -ffp-contract=off)
add_compile_definitions(_GNU_SOURCE PACKAGE_VERSION="${Seco_VERSION}")
# Lazy binding would spend the stack and page faults that the tests measure.
add_link_options(-Wl,-z,now)
include_directories(support "${PROJECT_BINARY_DIR}")
link_libraries(Seco::seco Threads::Threads m)
get_filename_component(prefix "${Seco_DIR}/../../.." ABSOLUTE)
set(triple ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)

# generate(FILE TOOL SCRIPT INPUT...) writes FILE by running an awk or jq script over the inputs.
function(generate file tool script)
    add_custom_command(OUTPUT ${file} COMMAND ${tool} -f ${script} ${ARGN} > ${file} DEPENDS ${script} ${ARGN} VERBATIM)
endfunction()
file(GLOB cases "${PROJECT_SOURCE_DIR}/../data/*.jsonl")
generate(cases.inc "jq;-r" "${PROJECT_SOURCE_DIR}/cases/to-c.jq" ${cases})
generate(fields.inc awk "${PROJECT_SOURCE_DIR}/abi/fields.awk" "${PROJECT_SOURCE_DIR}/abi/baseline.txt")
generate(constants.inc awk "${PROJECT_SOURCE_DIR}/abi/constants.awk" "${PROJECT_SOURCE_DIR}/abi/baseline.txt")
add_custom_target(generated DEPENDS cases.inc fields.inc constants.inc)

add_library(guarded OBJECT support/guarded.c)
foreach(vehicle starship lander rocket)
    add_library(fixture_${vehicle} OBJECT support/fixture.c)
    target_compile_definitions(fixture_${vehicle} PRIVATE FOR_${vehicle})
endforeach()

function(add_program name source)
    add_executable(${name} ${source})
    target_link_libraries(${name} guarded fixture_starship fixture_lander fixture_rocket)
    add_dependencies(${name} generated)
endfunction()

function(add_test_program name source)
    add_program(${name} ${source})
    add_test(NAME ${name} COMMAND ${name})
endfunction()

foreach(vehicle starship lander)
    foreach(topic solving replanning misuse fields)
        add_test_program(${vehicle}_${topic} api/${topic}.c)
        target_compile_definitions(${vehicle}_${topic} PRIVATE FOR_${vehicle})
    endforeach()
    add_test_program(${vehicle} api/${vehicle}.c)
endforeach()
add_test_program(rocket api/rocket.c)
add_test_program(tracking api/tracking.c)
add_test_program(texts api/texts.c)
add_test_program(wrapper api/wrapper.cpp)
add_test_program(stack host/stack.c)
add_test_program(float_mode host/float_mode.c)
add_test_program(clock host/clock.c)

add_program(digests cases/digests.c)
add_test(NAME digests COMMAND sh -c "\"$@\" > digests.txt" sh ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:digests>)
# The longest test under emulation, so it starts first.
set_tests_properties(digests PROPERTIES COST 100)
add_test(NAME abi COMMAND "${PROJECT_SOURCE_DIR}/abi/check" "${prefix}" ${triple})
foreach(script consume released hosts)
    add_test(NAME ${script} COMMAND "${PROJECT_SOURCE_DIR}/package/${script}" "${prefix}" ${triple} ${CMAKE_CROSSCOMPILING_EMULATOR})
endforeach()

# A hook is replaced differently in the static library.
add_executable(clock_static host/clock.c
    $<TARGET_OBJECTS:guarded> $<TARGET_OBJECTS:fixture_starship> $<TARGET_OBJECTS:fixture_lander>)
set_target_properties(clock_static PROPERTIES LINK_LIBRARIES "Seco::seco_static;m" LINK_FLAGS -static)
add_test(NAME clock_static COMMAND clock_static)

if(CMAKE_SYSTEM_PROCESSOR STREQUAL aarch64)
    add_test(NAME bare_metal COMMAND "${PROJECT_SOURCE_DIR}/package/bare-metal" "${prefix}"
        "${PROJECT_SOURCE_DIR}/../../build/tools/bin/qemu-system-aarch64" ${CMAKE_CROSSCOMPILING_EMULATOR})
endif()

if(CMAKE_CROSSCOMPILING)
    foreach(page_bytes 16384 65536)
        add_test(NAME pages_${page_bytes} COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} -p ${page_bytes} $<TARGET_FILE:lander>)
    endforeach()
else()
    # An emulator would stand between these tests and the kernel.
    foreach(topic steady_state threads signals unprepared)
        add_test_program(${topic} host/${topic}.c)
    endforeach()
endif()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    add_program(old_processor host/old_processor.c)
    foreach(cpu qemu64 IvyBridge Haswell,-fma Haswell,-avx2 Haswell,-bmi2 Haswell,-movbe Haswell,-xsave)
        add_test(NAME refuses_${cpu} COMMAND qemu-x86_64 -cpu ${cpu} $<TARGET_FILE:old_processor>)
    endforeach()
    add_test(NAME accepts_Haswell COMMAND qemu-x86_64 -cpu Haswell $<TARGET_FILE:lander>)
endif()
