// Exits with 0 if a product that freivalds::lab computes from what freivalds::io reads is accepted.
#include <freivalds/freivalds.hpp>
#include <freivalds/io/read.hpp>
#include <freivalds/lab/instance.hpp>

int main() {  // NOLINT(bugprone-exception-escape): an exception should fail the test
  const freivalds::Matrix read = freivalds::parse_matrix("[[1, 2], [3, 4]]", "a").matrix;
  const freivalds::lab::IntegerMatrix same{{1, 2}, {3, 4}};
  const freivalds::lab::IntegerMatrix square = freivalds::lab::product(freivalds::Integers{}, same, same);
  const auto is_square = [&](const auto& c) {
    return freivalds::verify(freivalds::Integers{}, read, read, c).equal();
  };
  return is_square(square) && !is_square(same) ? 0 : 1;
}
