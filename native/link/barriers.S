/* The helpers that compiled C# calls by conventions of its own. With no collector, a write barrier is a plain store. */
#define FUNCTION(name) .globl name; .type name, %function; name:
#define END(name) .size name, . - name

    .text
#if defined(__x86_64__)

FUNCTION(RhpAssignRef)
FUNCTION(RhpCheckedAssignRef)
    mov %rsi, (%rdi)
    ret
END(RhpAssignRef)

/* Copies a reference, and advances both pointers. */
FUNCTION(RhpByRefAssignRef)
    movsq
    ret
END(RhpByRefAssignRef)

/* Touches each page of a large new frame, down to r11, so that it cannot step over the stack's guard page. */
FUNCTION(RhpStackProbe)
    push %rax
    mov %rsp, %rax
1:  sub $4096, %rax
    cmp %r11, %rax
    cmovb %r11, %rax
    xchg %rax, %rsp
    testb $0, (%rsp)
    xchg %rax, %rsp
    cmp %r11, %rax
    ja 1b
    pop %rax
    ret
END(RhpStackProbe)

#else

FUNCTION(RhpByRefAssignRefArm64)
    ldr x15, [x13], #8
FUNCTION(RhpAssignRefArm64)
FUNCTION(RhpCheckedAssignRefArm64)
    str x15, [x14], #8
    ret
END(RhpByRefAssignRefArm64)

#endif
    .section .note.GNU-stack, "", %progbits
