#include "freivalds/kernels/dispatch.hpp"

#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace freivalds {
namespace {

struct Usable {
  std::vector<Isa> isas;
  std::vector<const detail::Kernels*> kernels;

  void add(Isa isa, const detail::Kernels& own) {
    isas.push_back(isa);
    kernels.push_back(&own);
  }
};

#if defined(__x86_64__)
/// Older versions of Clang have no name for it in __builtin_cpu_supports.
bool has_f16c() {
  std::array<unsigned, 4> words{};
  return __get_cpuid(1, words.data(), &words[1], &words[2], &words[3]) != 0 && (words[2] & bit_F16C) != 0;
}
#endif

/// The compiler's detection also asks whether the operating system saves the registers; xsimd 8's does not.
Usable detect() {
  Usable found;
  found.add(Isa::scalar, detail::scalar_kernels);
#if defined(__x86_64__)
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("sse4.1")) return found;
  found.add(Isa::sse, detail::sse_kernels);
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") || !has_f16c()) return found;
  found.add(Isa::avx2, detail::avx2_kernels);
  if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512bw") ||
      !__builtin_cpu_supports("avx512cd") || !__builtin_cpu_supports("avx512dq")) {
    return found;
  }
  found.add(Isa::avx512, detail::avx512_kernels);
  if (!__builtin_cpu_supports("gfni") || !__builtin_cpu_supports("avx512vnni")) return found;
  found.add(Isa::avx512_gfni, detail::gfni_kernels);
#elif defined(__aarch64__)
  found.add(Isa::neon, detail::neon_kernels);
#endif
  return found;
}

const Usable& usable() {
  static const Usable found = detect();
  return found;
}

[[noreturn]] void refuse_isa(std::string_view asked) {
  std::string names;
  for (const Isa isa : usable_isas()) names.append(names.empty() ? "" : ", ").append(name(isa));
  throw std::invalid_argument("'" + std::string{asked} +
                              "' is not an instruction set of this CPU, which has " + names);
}

}  // namespace

std::span<const Isa> usable_isas() { return usable().isas; }

std::string_view name(Isa isa) {
  static constexpr std::array<std::string_view, 6> names{"scalar", "sse",         "avx2",
                                                         "avx512", "avx512-gfni", "neon"};
  return names.at(static_cast<std::size_t>(isa));
}

Isa parse_isa(std::string_view text) {
  for (const Isa isa : usable_isas()) {
    if (name(isa) == text) return isa;
  }
  refuse_isa(text);
}

const detail::Kernels& detail::kernels_for(Isa isa) {
  const Usable& found = usable();
  for (std::size_t i = 0; i < found.isas.size(); ++i) {
    if (found.isas[i] == isa) return *found.kernels[i];
  }
  refuse_isa(name(isa));
}

}  // namespace freivalds
