// The instruction sets, and which of them this machine can run.
#pragma once

#include <span>
#include <string_view>

namespace freivalds {

/// An instruction set that the kernels are built for. All of them give the same results, but for the last
/// digits of the errors that a check of floats reports.
enum class Isa {
  scalar,
  sse,          ///< SSE4.1
  avx2,         ///< AVX2, FMA and F16C
  avx512,       ///< AVX-512 F, BW, CD and DQ
  avx512_gfni,  ///< The same, with GFNI and VNNI. Its name is "avx512-gfni".
  neon,
};

/// Those that this build, CPU and operating system can run, from `scalar` to the fastest.
std::span<const Isa> usable_isas();

std::string_view name(Isa isa);
/// Throws std::invalid_argument, which lists the usable names, unless `text` names one of them.
Isa parse_isa(std::string_view text);

}  // namespace freivalds
