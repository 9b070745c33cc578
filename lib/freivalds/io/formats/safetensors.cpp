// safetensors: the length of a header, that header in JSON, and then the tensors, by rows and little-endian.
// The header gives each name a type, a shape and a range of the bytes that follow. Tensors are used in place.
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/text/parse_word.hpp"
#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {
namespace {

constexpr std::size_t safetensors_length_bytes = 8;

/// No text starts so, since the upper half of the length is zeros.
bool is_safetensors(std::string_view bytes) {
  return bytes.size() > safetensors_length_bytes && load_eight(bytes.data()) <= UINT32_MAX &&
         bytes[safetensors_length_bytes] == '{';
}

struct Tensor {
  std::string type;
  std::vector<std::size_t> shape;
  /// Its first byte and the one after its last, counted from the end of the header.
  std::pair<std::size_t, std::size_t> range;
};

/// The tensors that a header lists, in its order.
class TensorList {
 public:
  TensorList(const Source& source, std::string_view header) : source_(&source) {
    try {
      const Json emptied = Json::parse(header, std::bind_front(&TensorList::keeps, this));
    } catch (const Json::exception&) {
      source.refuse(nullptr, "its safetensors header is not valid JSON");
    }
  }

  std::vector<std::string> names;
  std::vector<Tensor> tensors;

 private:
  using Json = nlohmann::json;
  using Event = Json::parse_event_t;

  void require(bool holds) const {
    if (holds) return;
    source_->refuse(nullptr, fmt::format("its safetensors header is damaged at {}", excerpt(name_)));
  }

  /// The parser asks this at each step. It keeps one entry of the header at a time, so memory stays small.
  bool keeps(int depth, Event event, const Json& parsed) {
    if (depth == 0) return true;
    if (depth == 1 && event == Event::key) {
      name_ = parsed.get<std::string>();
      steps_ = keys_ = 0;
      return true;
    }
    if (name_ == "__metadata__") {
      require(depth == 1 || event == Event::key || event == Event::value);
      return event == Event::object_start;
    }
    // A tensor of the most dimensions takes fewer than 100 steps. This also bounds the nesting.
    constexpr std::size_t most_steps = 1000;
    require(++steps_ <= most_steps);
    if (depth == 2 && event == Event::key) ++keys_;
    if (depth > 1 || event == Event::object_start) return true;
    // A key that occurs twice is counted twice, but kept once.
    require(event == Event::object_end && parsed.size() == keys_ &&
            parsed.value("dtype", Json{}).is_string());
    const std::vector<std::size_t> offsets = naturals_at(parsed, "data_offsets");
    require(offsets.size() == 2 && offsets[0] <= offsets[1]);
    names.push_back(name_);
    tensors.push_back({parsed.value("dtype", ""), naturals_at(parsed, "shape"), {offsets[0], offsets[1]}});
    return false;
  }

  [[nodiscard]] std::vector<std::size_t> naturals_at(const Json& tensor, const char* key) const {
    const Json list = tensor.value(key, Json{});
    require(list.is_array() && std::all_of(list.begin(), list.end(), std::mem_fn(&Json::is_number_unsigned)));
    return list.get<std::vector<std::size_t>>();
  }

  const Source* source_;
  /// The entry that is being parsed, and the steps and keys that it has had so far.
  std::string name_;
  std::size_t steps_ = 0;
  std::size_t keys_ = 0;
};

/// The format demands that each byte after the header belongs to exactly one tensor.
void require_tensors_fill(const Source& source, std::vector<Tensor> tensors, std::size_t bytes) {
  std::ranges::sort(tensors, {}, &Tensor::range);
  std::size_t end = 0;
  for (const Tensor& tensor : tensors) {
    if (tensor.range.first != end) source.refuse(nullptr, "its tensors overlap, or have a gap between them");
    end = tensor.range.second;
  }
  if (end == bytes) return;
  source.refuse(nullptr, fmt::format("its header promises {} bytes of tensors, but {} follow{}", end, bytes,
                                     end > bytes ? ": is the file truncated?" : ""));
}

/// An array of that type, still without its shape and its data.
NumberArray array_of_tensor_type(const Source& source, const std::string& type) {
  if (type == "BOOL") return {.kind = 'b'};
  if (type == "BF16") return {.kind = 'f', .entry_bytes = 2, .is_bfloat16 = true};
  for (const char letter : {'F', 'I', 'U'}) {
    for (std::size_t bytes = letter == 'F' ? 2 : 1; bytes <= 8; bytes *= 2) {
      if (type == fmt::format("{}{}", letter, 8 * bytes)) return {lower_case(letter), bytes};
    }
  }
  source.refuse(nullptr,
                fmt::format("the tensor has the type {}; those that are read are F64, F32, F16, BF16, "
                            "I8 to I64, U8 to U64 and BOOL",
                            excerpt(type)));
}

Matrix read_safetensors(Source& source) {
  // The format sets this limit.
  constexpr std::size_t longest_header = 100'000'000;
  if (!is_safetensors(source.text())) source.refuse(nullptr, "it does not start with a safetensors header");
  const std::size_t length = load_eight(source.text().data());
  const std::string_view rest = source.text().substr(safetensors_length_bytes);
  if (length > longest_header)
    source.refuse(nullptr,
                  fmt::format("its safetensors header is past the limit of {} bytes", longest_header));
  if (length > rest.size())
    source.refuse(nullptr, "the file ends inside its safetensors header: is it truncated?");
  const TensorList list{source, rest.substr(0, length)};
  require_tensors_fill(source, list.tensors, rest.size() - length);

  const auto& [type, shape, range] = list.tensors[source.choose_variable(list.names)];
  NumberArray array = array_of_tensor_type(source, type);
  array.set_shape(source, shape);
  array.data = {rest.substr(length + range.first, range.second - range.first), source.bytes().owner};
  if (Uint128{array.size()} * array.entry_bytes != array.data.view.size()) {
    source.refuse(nullptr, fmt::format("the tensor has {} of type {}, but {} bytes",
                                       count_of_entries(array.size()), type, array.data.view.size()));
  }
  source.result().file.is_vector = array.dimensions == 1;
  return read_entries(source, array);
}

}  // namespace

constexpr Codec safetensors_codec{.name = "safetensors",
                                  .is_binary = true,
                                  .has_variables = true,
                                  .is_declared = is_safetensors,
                                  .read = read_safetensors};

}  // namespace freivalds::detail
