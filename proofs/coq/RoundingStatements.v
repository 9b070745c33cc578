(* How far rounding can move a right product, without the proofs.  It continues Statements.v, and the build audits
   its module Claim in the same way.  `|x| is an absolute value, and x *+ k is k times x. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Model.
  Variables (F : realFieldType) (u tiny : F).

  (* The standard model: x may be rounded to y.  Any direction is allowed, and so is leaving x as it is.
     The term eta covers underflow, be it gradual or a flush to zero. *)
  Definition rounds (x y : F) := exists delta eta, [/\ `|delta| <= u, `|eta| <= tiny & y = x * (1 + delta) + eta].

  (* "sums_to products y": y may result from adding up these exact products, in any order and with any brackets. *)
  Inductive sums_to : seq F -> F -> Prop :=
  | Multiply p y : rounds p y -> sums_to [:: p] y
  | Add ps qs x y z : sums_to ps x -> sums_to qs y -> rounds (x + y) z -> sums_to (ps ++ qs) z
  | FusedMultiplyAdd p qs y z : sums_to qs y -> rounds (p + y) z -> sums_to (p :: qs) z
  | Reorder ps qs y : perm_eq ps qs -> sums_to ps y -> sums_to qs y.

  (* The exact value x is at most X in size, and the computed value y is off by at most (growth - 1) X + underflow.
     After a roundings, the growth is (1 + u)^a. *)
  Definition within (growth underflow X x y : F) := `|x| <= X /\ `|y - x| <= (growth - 1) * X + underflow.
End Model.

Module Claim.

(* A sum of k products takes at most 2k - 1 operations, and each product passes through at most k of them. *)

Definition summation_error := forall (F : realFieldType) (u tiny : F) products y,
  sums_to u tiny products y -> let k := size products in
  `|y - \sum_(p <- products) p| <=
    ((1 + u) ^+ k - 1) * (\sum_(p <- products) `|p|) + (1 + u) ^+ k * (tiny *+ (2 * k - 1)).

(* The rules by which bounds compose along an identity.  Growths multiply in a product, so counts of roundings add.
   An exact sum takes the larger growth, and so the larger count. *)

Definition rounding_rule := forall (F : realFieldType) (u tiny g T X x y z : F),
  within g T X x y -> rounds u tiny y z -> within (g * (1 + u)) (T * (1 + u) + tiny) X x z.

Definition product_rule := forall (F : realFieldType) (g T X x y g' T' X' x' y' : F),
  within g T X x y -> within g' T' X' x' y' ->
  within (g * g') (g * X * T' + T * (g' * X' + T')) (X * X') (x * x') (y * y').

Definition sum_rule := forall (F : realFieldType) (g T X x y g' T' X' x' y' : F),
  within g T X x y -> within g' T' X' x' y' -> within (Num.max g g') (T + T') (X + X') (x + x') (y + y').

Definition counts_compose := forall (F : realFieldType) (u X x y X' x' y' : F) a b,
  0 <= u -> within ((1 + u) ^+ a) 0 X x y -> within ((1 + u) ^+ b) 0 X' x' y' ->
  within ((1 + u) ^+ (a + b)) 0 (X * X') (x * x') (y * y') /\
  within ((1 + u) ^+ maxn a b) 0 (X + X') (x + x') (y + y').

(* A rounded sum of k terms that are inexact themselves, such as an entry of (AB)C. *)

Definition summation_rule := forall (F : realFieldType) (u tiny g z : F) k (T X x y : 'I_k -> F),
  (forall l, within g (T l) (X l) (x l) (y l)) -> sums_to u tiny [seq y l | l : 'I_k] z ->
  within ((1 + u) ^+ k * g) ((1 + u) ^+ k * (\sum_l T l + tiny *+ (2 * k - 1))) (\sum_l X l) (\sum_l x l) z.

(* An entry c of a right product: the factors are rounded first, and the result last, each to its own precision. *)

Definition product_tolerance :=
  forall (F : realFieldType) (u_factors tiny_factors u tiny u_result tiny_result y c : F) k (a b a' b' : 'I_k -> F),
  (forall l, rounds u_factors tiny_factors (a l) (a' l) /\ rounds u_factors tiny_factors (b l) (b' l)) ->
  sums_to u tiny [seq a' l * b' l | l : 'I_k] y -> rounds u_result tiny_result y c ->
  let exact := \sum_l a l * b l in
  let lost l := tiny_factors * ((1 + u_factors) * (`|a l| + `|b l|) + tiny_factors) in
  let sum_error := ((1 + u) ^+ k * (1 + u_factors) ^+ 2 - 1) * (\sum_l `|a l| * `|b l|)
                   + (1 + u) ^+ k * (\sum_l lost l + tiny *+ (2 * k - 1)) in
  `|c - exact| <= sum_error * (1 + u_result) + `|exact| * u_result + tiny_result.

End Claim.
