"""Checks every linear layer of distilgpt2 while it reads a text, and then flips bits in the layers' outputs.

It needs PyTorch and transformers, and downloads the model. It fails on a false alarm, on a witness that is
not the flipped entry, and on an acceptance whose max_error is below the true error.
"""

import argparse
import collections
import itertools
import random
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import torch
import transformers

import freivalds as fv

MODEL = "distilbert/distilgpt2"
BATCH = (2, 256)  # Passages, and tokens in each.
# For each type: the integers of its width, and the ranges of its bits that are counted together.
TYPES = {
    "float32": (torch.int32, [(0, 7), (8, 11), (12, 15), (16, 19), (20, 22), (23, 30), (31, 31)]),
    "bfloat16": (torch.int16, [(0, 3), (4, 6), (7, 14), (15, 15)]),
}


def linear_layers(model: Any, tokens: Any) -> Iterator[dict[str, Any]]:
    """Runs the model, and yields the matrices of each layer Y = XW + b as the model holds them."""
    seen = []
    hooks = [
        layer.register_forward_hook(lambda layer, inputs, output: seen.append((layer, inputs[0], output)))
        for layer in model.modules()
        if isinstance(layer, torch.nn.Linear | transformers.Conv1D)
    ]
    model(tokens)
    for hook in hooks:
        hook.remove()
    for layer, x, y in seen:
        weights = layer.weight.T if isinstance(layer, torch.nn.Linear) else layer.weight
        yield {"X": x, "W": weights, "Y": y} | ({} if layer.bias is None else {"b": layer.bias})


def check(layer: dict[str, Any], rng: random.Random) -> fv.Verdict:
    # J is a column of ones here, which adds the bias to every row.
    return fv.check("X*W + J*b' = Y" if "b" in layer else "X*W = Y", **layer, seed=rng.getrandbits(64))


def is_caught(layer: dict[str, Any], exact: Any, words: Any, bit: int, rng: random.Random) -> bool:
    """Flips that bit of a random entry of Y, whose bits are `words`, checks the layer, and flips it back."""
    place = tuple(map(rng.randrange, words.shape))
    mask = torch.ones((), dtype=words.dtype) << bit
    words[place] ^= mask
    verdict, error = check(layer, rng), abs(float(layer["Y"][place]) - float(exact[place]))
    words[place] ^= mask
    if witness := verdict.witness:
        assert (*witness.batch, witness.row, witness.column) == place, f"{place} was flipped: {verdict}"
    else:
        assert verdict.max_error is not None and error <= verdict.max_error, f"off by {error}: {verdict}"
    return not verdict


def study(name: str, batches: Any) -> None:
    model = transformers.AutoModelForCausalLM.from_pretrained(MODEL, dtype=getattr(torch, name))
    word, ranges = TYPES[name]
    rng = random.Random(0)
    caught: collections.Counter[int] = collections.Counter()
    verdicts, over_true, over_entry = [], [], []
    for layer in itertools.chain.from_iterable(linear_layers(model, tokens) for tokens in batches):
        verdict = check(layer, rng)
        assert verdict.max_error is not None, f"a false alarm: {verdict}"
        exact = layer["X"].double() @ layer["W"].double() + layer.get("b", 0)
        true_error = float((layer["Y"] - exact).abs().max())
        assert true_error <= verdict.max_error, f"off by {true_error}: {verdict}"
        verdicts.append(verdict)
        over_true.append(verdict.max_error / true_error)
        over_entry.append(verdict.max_error / float(exact.square().mean().sqrt()))
        words = layer["Y"].view(word)
        caught.update(bit for bit in range(8 * word.itemsize) if is_caught(layer, exact, words, bit, rng))

    print(f"{name}: all {len(verdicts)} products passed, {sum(bool(v.note) for v in verdicts)} with a note")
    print(f"  median of max_error / largest true error: {statistics.median(over_true):.3g}")
    print(f"  median of max_error / root mean square of the entries: {statistics.median(over_entry):.2g}")
    for low, high in ranges:
        bits = range(low, high + 1)
        print(f"  bits {low} to {high}: caught {sum(caught[b] for b in bits)} of {len(bits) * len(verdicts)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="a file of English text")
    parser.add_argument("--batches", type=int, default=2, help="how many batches of 512 tokens to read")
    arguments = parser.parse_args()
    text = " ".join(arguments.text.read_text("utf-8").split())
    tokens = transformers.AutoTokenizer.from_pretrained(MODEL)(text, verbose=False).input_ids
    wanted = arguments.batches * BATCH[0] * BATCH[1]
    if not 0 < wanted <= len(tokens):
        parser.error(f"the text has {len(tokens)} tokens, and --batches asks for {wanted}")
    with torch.no_grad():
        for name in TYPES:
            study(name, torch.tensor(tokens[:wanted]).view(-1, *BATCH))


if __name__ == "__main__":
    main()
