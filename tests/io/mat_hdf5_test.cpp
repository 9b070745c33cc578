// Version 7.3 of .mat as MATLAB and hdf5storage write it, where that differs from what matio writes.
#include <hdf5.h>

#include "freivalds/io/bytes/source.hpp"
#include "io/reading.hpp"
#include "io/scratch.hpp"

namespace freivalds::test {

/// An HDF5 file to which a test adds variables. Closing it closes all that was opened in it.
class MatHdf5 : public ::testing::Test {
 protected:
  MatHdf5() {
    const hid_t creation = H5Pcreate(H5P_FILE_CREATE);
    H5Pset_userblock(creation, 512);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fclose_degree(access, H5F_CLOSE_STRONG);
    file_ = H5Fcreate(scratch_.path("m").c_str(), H5F_ACC_TRUNC, creation, access);
  }

  /// The shape is HDF5's, with the columns first. Without entries, the dataset takes no room in the file.
  hid_t dataset(const char* name, hid_t type, const std::vector<hsize_t>& shape,
                const std::string& entries = "") const {
    const hid_t space = H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr);
    const hid_t id = H5Dcreate2(file_, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    if (!entries.empty()) H5Dwrite(id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, entries.data());
    return id;
  }

  [[nodiscard]] hid_t group(const char* name) const {
    return H5Gcreate2(file_, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
  }

  static hid_t with_number(hid_t object, const char* name, std::uint64_t value) {
    H5Awrite(H5Acreate2(object, name, H5T_NATIVE_UINT64, H5Screate(H5S_SCALAR), H5P_DEFAULT, H5P_DEFAULT),
             H5T_NATIVE_UINT64, &value);
    return object;
  }

  /// The name fills its string, with no zero after it.
  static hid_t with_class(hid_t object, const std::string& name) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, name.size());
    H5Tset_strpad(type, H5T_STR_NULLPAD);
    H5Awrite(H5Acreate2(object, "MATLAB_class", type, H5Screate(H5S_SCALAR), H5P_DEFAULT, H5P_DEFAULT), type,
             name.data());
    return object;
  }

  void add_sparse_of_two_rows(const std::vector<std::uint64_t>& starts) const {
    with_number(with_class(group("S"), "double"), "MATLAB_sparse", 2);
    dataset("S/jc", H5T_STD_U64LE, {starts.size()}, raw(starts));
  }

  [[nodiscard]] std::string finish() const {
    H5Fclose(file_);
    return scratch_.read("m").replace(124, 4, "\0\2IM", 4);
  }

 private:
  Scratch scratch_;
  hid_t file_;
};

TEST_F(MatHdf5, TheClassTellsNumbersFromTheRest) {
  with_class(dataset("A", H5T_IEEE_F64LE, {3, 2}, raw<double>({1, 4, 2, 5, 3, -6})), "double");
  with_class(dataset("big_endian", H5T_STD_I16BE, {1, 1}, "\xFF\xFE"), "int16");
  with_number(with_class(dataset("mask", H5T_STD_U8LE, {2, 1}, {"\1\0", 2}), "logical"), "MATLAB_int_decode",
              1);
  with_number(with_class(dataset("text", H5T_STD_U16LE, {2, 1}, raw<std::uint16_t>({97, 98})), "char"),
              "MATLAB_int_decode", 2);
  with_class(dataset("object", H5T_STD_U32LE, {6, 1}), "datetime");
  with_class(group("handle"), "function_handle");
  with_class(dataset("cell", H5T_STD_REF_OBJ, {4000, 1}), "cell");
  dataset("unmarked", H5T_IEEE_F64LE, {1, 1});
  const std::string file = finish();
  expect_readings({{file, "1 2 3; 4 5 -6"}}, {.variable = "A"});
  expect_readings({{file, "-2"}}, {.variable = "big_endian"});
  expect_readings({{file, "1 0"}}, {.variable = "mask"});
  for (const char* name : {"text", "object", "handle", "cell", "unmarked"}) {
    expect_refusals({{file, 0, "not a real matrix"}}, {.variable = name});
  }
}

TEST_F(MatHdf5, AnEmptyMatrixHoldsItsShapeAndTheInsidesOfCellsAreNoVariable) {
  with_number(with_class(dataset("E", H5T_STD_U64LE, {2}, raw<std::uint64_t>({0, 3})), "double"),
              "MATLAB_empty", 1);
  with_class(group("#refs#"), "struct");
  const Matrix empty = parse_matrix(finish(), "m").matrix;
  EXPECT_EQ(std::pair(empty.rows(), empty.columns()), std::pair(std::size_t{0}, std::size_t{3}));
}

TEST_F(MatHdf5, ASparseMatrixOfZerosHasNoValues) {
  add_sparse_of_two_rows({0, 0, 0});
  expect_readings({{finish(), "0 0; 0 0"}});
}

TEST_F(MatHdf5, TheLimitIsOnAllThatASparseMatrixTakes) {
  constexpr std::uint64_t entries = 40'000'000;
  add_sparse_of_two_rows({0, entries});
  dataset("S/ir", H5T_STD_U64LE, {entries});
  dataset("S/data", H5T_IEEE_F64LE, {entries});
  expect_refusals({{finish(), 0, "past the limit"}});
}

TEST(Damage, IsNotBlamedWhereALibraryLackedMemory) {
  const ReadOptions options;
  const detail::Source source{"m", {}, options, detail::Reading::as_written, detail::Stacks::refused};
  EXPECT_THROW(source.refuse_as_damaged("damaged"), ReadError);
  errno = ENOMEM;
  EXPECT_THROW(source.refuse_as_damaged("damaged"), std::bad_alloc);
}

}  // namespace freivalds::test
