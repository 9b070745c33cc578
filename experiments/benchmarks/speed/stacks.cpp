// The cases on stacks of matrices.
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "freivalds/lab/text.hpp"
#include "peers/views.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

/// A right stack of products, whose matrices lie one below the other. Each place has its own copy of B.
class StackedProduct {
 public:
  StackedProduct(const Domain& domain, std::size_t places, ProductShape shape)
      : places_(places), tall_(Product::low_rank(domain, {places * shape.m, shape.k, shape.n})) {
    PackedMatrix copies{places * shape.k, shape.n, tall_.b.encoding()};
    for (std::size_t i = 0; i < copies.rows(); ++i)
      std::ranges::copy(tall_.b.row(i % shape.k), copies.row(i).begin());
    tall_.b = std::move(copies);
  }

  [[nodiscard]] Call read() const { return plain_read({tall_.a.words(), tall_.b.words(), tall_.c.words()}); }

  [[nodiscard]] Call loop(const Options& options) const {
    return {"a loop of calls", [=, this, ring = ring_of(tall_.domain)] {
              const std::array all{view_of(tall_.a), view_of(tall_.b), view_of(tall_.c)};
              for (std::size_t i = 0; i < places_; ++i) {
                if (!verify(ring, part(all[0], i), part(all[1], i), part(all[2], i), options)) return false;
              }
              return true;
            }};
  }

  [[nodiscard]] Call one_call(const std::string& name, const Options& options) {
    return stack_verifier(name, tall_, stack_of(view_of(tall_.b), places_), places_, options);
  }

  /// Like verifier(), it must first reject a C whose last entry is wrong.
  static Call stack_verifier(const std::string& name, Product& tall, const Stack<MatrixView>& b,
                             std::size_t places, const Options& options) {
    const auto accepts = [=, ring = ring_of(tall.domain), a = stack_of(view_of(tall.a), places),
                          c = stack_of(view_of(tall.c), places)] {
      return verify(ring, a, b, c, options).equal();
    };
    tall.c.flip_lowest_bit(tall.c.rows() - 1, tall.c.columns() - 1);
    if (accepts()) throw std::runtime_error(name + " accepted a wrong product");
    tall.c.flip_lowest_bit(tall.c.rows() - 1, tall.c.columns() - 1);
    return {name, accepts};
  }

 private:
  static Stack<MatrixView> stack_of(const MatrixView& tall, std::size_t places) {
    const std::size_t rows = tall.rows() / places;
    return {MatrixView{layout_of(tall).part({0, rows}, {0, tall.columns()})},
            {{places, static_cast<std::ptrdiff_t>(rows * tall.columns())}}};
  }

  [[nodiscard]] MatrixView part(const MatrixView& tall, std::size_t place) const {
    const std::size_t rows = tall.rows() / places_;
    return MatrixView{layout_of(tall).part({place * rows, (place + 1) * rows}, {0, tall.columns()})};
  }

  std::size_t places_;
  Product tall_;
};

void time_small_stack(Recorder& recorder) {
  const std::size_t places = recorder.suite.length(100'000);
  StackedProduct stack{recorder.domain, places, {8, 8, 8}};
  const Options& options = recorder.suite.options;
  const auto times = recorder.time(
      {stack.one_call(detail::grouped(places) + " products of 8 x 8", options), stack.loop(options)});
  recorder.speedup(times[0], times[1]);
}

/// The shape is that of the attention scores of a transformer.
void time_medium_stack(Recorder& recorder) {
  const std::size_t side = recorder.suite.side(512);
  StackedProduct stack{recorder.domain, 96, {side, 64, side}};
  const Product large = Product::low_rank(recorder.domain, recorder.suite.side(4096));
  const Options& options = recorder.suite.options;
  const auto times =
      recorder.time({stack.one_call(fmt::format("96 products of {0} x 64 x {0}", side), options),
                     stack.read(), verifier("one large product", large, options),
                     plain_read({large.a.words(), large.b.words(), large.c.words()})});
  recorder.slowdown(times[0], times[1]);
  recorder.slowdown(times[0],
                    {"as many reads as one large product takes", times[1].ms * times[2].ms / times[3].ms});
}

/// B is most of the memory, so reading it at each place would take many times as long as the one product.
void time_shared_factor(Recorder& recorder) {
  constexpr std::size_t places = 32;
  Product tall = Product::low_rank(recorder.domain, {16 * places, recorder.n, recorder.n});
  const Options& options = recorder.suite.options;
  const std::string name = fmt::format("{0} products of 16 x {1} x {1} that share B", places, recorder.n);
  const auto times =
      recorder.time({StackedProduct::stack_verifier(name, tall, {view_of(tall.b)}, places, options),
                     verifier("the same rows as one product", tall, options)});
  recorder.slowdown(times[0], times[1]);
}

}  // namespace

void add_stack_cases(Suite& suite, const Workload& workload) {
  const std::string_view code = workload.name;
  if (code != "fp31" && code != "fp61" && code != "int8" && code != "z30") return;
  suite.add("stacks", workload, "small", time_small_stack);
  suite.add("stacks", workload, "medium", time_medium_stack);
  suite.add("stacks", workload, "shared", time_shared_factor);
}

}  // namespace freivalds::bench
