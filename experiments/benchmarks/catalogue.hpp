// What the benchmarks cover, with the codes of their data files and the words of their pages.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freivalds::bench {

/// Square matrices over one ring.
struct Workload {
  const char* name;
  const char* title;
  /// As GMP reads it. Zero stands for Z, and the entries of A and B then have `bits` bits with their sign.
  const char* modulus;
  std::size_t bits;
  std::size_t n;
  /// The others serve only the measures `moduli`, `sparse` and `arrays`.
  bool is_headline = true;
};

inline constexpr Workload all_workloads[] = {
    {"gf2", "GF(2)", "2", 1, 16384},
    {"fp16", "16-bit prime", "65521", 16, 4096},
    {"fp31", "31-bit prime", "0x7fffffff", 31, 4096},
    {"fp61", "61-bit prime", "0x1fffffffffffffff", 61, 4096},
    {"fp254", "254-bit prime", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001", 254,
     1024},
    {"int8", "8-bit integers", "0", 8, 4096},
    {"z30", "30-bit integers", "0", 30, 1024},
    {"z256", "256-bit integers", "0", 256, 512},
    {"z4096", "4096-bit integers", "0", 4096, 256},
    {"z64", "64-bit integers", "0", 64, 1024, false},
    {"gf3", "GF(3)", "3", 2, 4096, false},
    {"wrap32", "Z/2^32", "0x100000000", 32, 4096, false},
    {"wrap64", "Z/2^64", "0x10000000000000000", 64, 4096, false}};

/// These serve only the measure `floats`.
inline constexpr Workload float_workloads[] = {{"float64", "float64", "0", 64, 4096},
                                               {"float32", "float32", "0", 32, 4096},
                                               {"float16", "float16", "0", 16, 4096},
                                               {"bfloat16", "bfloat16", "0", 16, 4096}};

/// These serve only the measure `polynomials`. Their titles are the names of their rings.
inline constexpr Workload polynomial_workloads[] = {
    {"gf256", "GF(2^8,0x11d)", "2", 8, 4096},
    {"babybear4", "GF(babybear)[x]/(x^4-11)", "0x78000001", 31, 2048},
    {"lattice256", "Z/3329[x]/(x^256+1)", "3329", 12, 128}};

struct Measure {
  const char* name;
  const char* title;
};

inline constexpr Measure all_measures[] = {
    {"read", "Against a plain read"},
    {"check", "Against every peer check"},
    {"multiply", "Against every multiplication"},
    {"crossover", "The size from which verifying beats multiplying"},
    {"sizes", "Smaller matrices"},
    {"shapes", "Tall, deep and wide products"},
    {"primes", "Primes of no special form"},
    {"moduli", "Moduli with a small prime factor"},
    {"threads", "A second thread"},
    {"isas", "Instruction sets"},
    {"layouts", "Column-major matrices"},
    {"mpz", "Arrays of GMP integers"},
    {"arrays", "Arrays of big integers, against the slower of a packed copy and touching them"},
    {"key", "A key for a fixed B"},
    {"stacks", "Stacks of matrices"},
    {"binary", "64 rounds of the 0/1 scheme"},
    {"identities", "An identity of five factors"},
    {"small", "One call with a seed"},
    {"growth", "Ten times the entries"},
    {"floats", "Floats, at n = 4096"},
    {"polynomials", "Extension fields and polynomial rings"},
    {"sparse", "Sparse matrices"},
    {"memory", "The peak memory of a sparse claim"}};

/// Three files of square matrices.
struct FileWorkload {
  const char* name;
  const char* title;
  std::size_t n;
  /// Entries of A and B are uniform below it.
  std::uint64_t modulus;
  /// A type of .npy, or null for text.
  const char* npy_type = nullptr;
};

inline constexpr FileWorkload all_file_workloads[] = {
    {"npy-uint8-mod-2", ".npy, GF(2) in bytes", 8192, 2, "|u1"},
    {"npy-uint8-mod-251", ".npy, 8-bit prime", 8192, 251, "|u1"},
    {"npy-int32-mod-31-bits", ".npy, 31-bit prime", 4096, 0x7fff'ffff, "<i4"},
    {"npy-int64-mod-61-bits", ".npy, 61-bit prime", 4096, 0x1fff'ffff'ffff'ffff, "<i8"},
    {"rows-mod-7", "text, GF(7)", 2048, 7},
    {"rows-mod-65521", "text, 16-bit prime", 2048, 65521},
    {"rows-mod-30-bits", "text, 30-bit prime", 2048, 998244353},
    {"rows-mod-61-bits", "text, 61-bit prime", 1536, 0x1fff'ffff'ffff'ffff}};

}  // namespace freivalds::bench
