// NumPy's .npy: a header and then one array, which is mapped, so that no file needs memory for its entries.
#include "freivalds/algebra/entries.hpp"
#include "freivalds/io/bytes/npy_header.hpp"
#include "freivalds/io/bytes/output.hpp"
#include "freivalds/io/formats/codec.hpp"

namespace freivalds::detail {
namespace {

/// "<i8" if every entry fits it, and otherwise "<u8".
std::string_view npy_type_for(const Output& output, const MatrixView& matrix) {
  Integer least;
  Integer most;
  matrix.for_each_nonzero([&](std::size_t, std::size_t, const Integer& entry) {
    if (entry < least) least = entry;
    if (entry > most) most = entry;
  });
  if (least >= INT64_MIN && most <= INT64_MAX) return "<i8";
  if (least >= 0 && most <= UINT64_MAX) return "<u8";
  output.refuse(
      "the entries fit neither int64 nor uint64, the widest integers of .npy; use .mtx, .csv or .txt");
}

Matrix read_npy(Source& source) {
  const NumberArray array = parse_npy_header(source, source.bytes(), source.text().size());
  source.result().file.is_vector = array.dimensions == 1;
  return read_entries(source, array);
}

void write_npy(Output& output, const MatrixView& matrix) {
  output.write(make_npy_header(npy_type_for(output, matrix), matrix.rows(), matrix.columns()));
  for_each_entry(matrix, [&](std::size_t, std::size_t, const Integer& entry) {
    std::uint64_t bits = 0;
    integer_view(entry).to_twos_complement(&bits, 1);
    output.write({reinterpret_cast<const char*>(&bits), sizeof bits});
  });
}

}  // namespace

constexpr Codec npy_codec{.name = "npy",
                          .extension = ".npy",
                          .is_binary = true,
                          .is_declared = [](std::string_view bytes) { return bytes.starts_with(npy_magic); },
                          .read = read_npy,
                          .write = write_npy};

}  // namespace freivalds::detail
