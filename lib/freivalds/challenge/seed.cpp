#include "freivalds/challenge/seed.hpp"

#include <span>

#include "freivalds/challenge/sodium.hpp"

namespace freivalds {
namespace {

Seed blake2b(std::string_view text, std::span<const std::uint8_t> key) {
  detail::start_sodium();
  Seed::Bytes hash{};
  crypto_generichash(hash.data(), hash.size(), reinterpret_cast<const unsigned char*>(text.data()),
                     text.size(), key.data(), key.size());
  return Seed{hash};
}

}  // namespace

Seed::Seed(std::uint64_t number) : Seed(parse(std::to_string(number))) {}

Seed Seed::fresh() {
  detail::start_sodium();
  Bytes bytes{};
  randombytes_buf(bytes.data(), bytes.size());
  return Seed{bytes};
}

Seed Seed::parse(std::string_view text) {
  Bytes bytes{};
  const bool literal =
      text.size() == 2 * bytes.size() &&
      sodium_hex2bin(bytes.data(), bytes.size(), text.data(), text.size(), nullptr, nullptr, nullptr) == 0;
  return literal ? Seed{bytes} : blake2b(text, {});
}

Seed Seed::derive(std::string_view label) const { return blake2b(label, bytes_); }

std::string Seed::text() const {
  std::array<char, 2 * sizeof(Bytes) + 1> digits{};
  return sodium_bin2hex(digits.data(), digits.size(), bytes_.data(), bytes_.size());
}

}  // namespace freivalds
