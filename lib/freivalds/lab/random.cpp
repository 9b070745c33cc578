#include "freivalds/lab/random.hpp"

#include <stdexcept>
#include <string>
#include <unordered_map>

namespace freivalds::lab {

std::uint64_t Random::bits(unsigned count) {
  if (count > 64) throw std::invalid_argument("a word has 64 bits, not " + std::to_string(count));
  return stream_.take(count);
}

std::uint64_t Random::below(std::uint64_t limit) {
  if (limit == 0) throw std::invalid_argument("there is no natural number below 0");
  return stream_.below(limit);
}

Integer Random::below(const Integer& limit) {
  if (limit <= 0) throw std::invalid_argument("there is no natural number below " + limit.str());
  Integer value;
  stream_.below(limit, value);
  return value;
}

std::vector<std::size_t> Random::distinct(std::size_t count, std::size_t limit) {
  if (count > limit) {
    throw std::invalid_argument("there are not " + std::to_string(count) + " natural numbers below " +
                                std::to_string(limit));
  }
  // The first steps of a Fisher-Yates shuffle, storing only the places that were touched.
  std::unordered_map<std::size_t, std::size_t> moved;
  const auto at = [&](std::size_t place) { return moved.try_emplace(place, place).first->second; };
  std::vector<std::size_t> chosen(count);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t place = i + below(limit - i);
    chosen[i] = at(place);
    moved[place] = at(i);
  }
  return chosen;
}

Seed Random::seed() {
  Seed::Bytes bytes;
  for (std::size_t first = 0; first < bytes.size(); first += 8) {
    const std::uint64_t word = stream_.take(64);
    for (std::size_t i = 0; i < 8; ++i) bytes[first + i] = static_cast<std::uint8_t>(word >> (8 * i));
  }
  return Seed{bytes};
}

}  // namespace freivalds::lab
