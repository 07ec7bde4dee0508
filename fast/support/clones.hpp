// Compiles a loop for wider vectors too, and picks a version when the program starts. No version
// fuses or reorders arithmetic, so all give the same result.
#pragma once

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define FVRPTW_VECTOR_CLONES __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define FVRPTW_VECTOR_CLONES
#endif
