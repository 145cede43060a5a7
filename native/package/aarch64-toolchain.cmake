# Cross-compiles for 64-bit ARM Linux (Debian: g++-aarch64-linux-gnu). Add -DCMAKE_SYSROOT=dir for a board with an
# older glibc. On another processor with qemu-user installed, CTest runs the programs as a Cortex-A53.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_FLAGS_INIT -march=armv8-a)
set(CMAKE_CXX_FLAGS_INIT -march=armv8-a)

if(CMAKE_SYSROOT)
    # Debian's cross gcc prefers its own glibc to a sysroot's; clang does not.
    set(CMAKE_C_COMPILER clang)
    set(CMAKE_CXX_COMPILER clang++)
    set(CMAKE_C_COMPILER_TARGET aarch64-linux-gnu)
    set(CMAKE_CXX_COMPILER_TARGET aarch64-linux-gnu)
    foreach(kind EXE SHARED MODULE)
        set(CMAKE_${kind}_LINKER_FLAGS_INIT -fuse-ld=lld)
    endforeach()
    set(_seco_libraries "${CMAKE_SYSROOT}")
else()
    set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
    set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
    set(_seco_libraries /usr/aarch64-linux-gnu)
endif()

# An ARM64 machine runs the programs itself. There the emulator would mix two C libraries.
find_program(SECO_QEMU qemu-aarch64)
if(CMAKE_HOST_SYSTEM_PROCESSOR STREQUAL aarch64)
    set(CMAKE_CROSSCOMPILING_EMULATOR env)
elseif(SECO_QEMU)
    set(CMAKE_CROSSCOMPILING_EMULATOR "${SECO_QEMU}" -cpu cortex-a53 -L "${_seco_libraries}")
endif()
