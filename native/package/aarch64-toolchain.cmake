# Cross-compiles for 64-bit ARM Linux with GNU tools (Debian: g++-aarch64-linux-gnu). Add -DCMAKE_SYSROOT=dir for a
# board with an older glibc. With qemu-user installed, CTest runs the programs as a Cortex-A53.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_C_FLAGS_INIT -march=armv8-a)
set(CMAKE_CXX_FLAGS_INIT -march=armv8-a)

find_program(SECO_QEMU qemu-aarch64)
if(SECO_QEMU AND CMAKE_SYSROOT)
    set(CMAKE_CROSSCOMPILING_EMULATOR "${SECO_QEMU}" -cpu cortex-a53 -L "${CMAKE_SYSROOT}")
elseif(SECO_QEMU)
    set(CMAKE_CROSSCOMPILING_EMULATOR "${SECO_QEMU}" -cpu cortex-a53 -L /usr/aarch64-linux-gnu)
endif()
