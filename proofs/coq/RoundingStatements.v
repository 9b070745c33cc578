(* How far rounding can move a right product, which is the default tolerance of verify/floats/rounding.hpp.
   The build audits the module Claim as it does that of Statements.v.  `|x| is an absolute value, and x *+ k is
   k times x.  The code's K and L are e^g - 1 for a sum g of units u, so 1 + K is at least the product of the 1 + u. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

Section Model.
  Variable F : realFieldType.

  (* The standard model: x may be rounded to y, in any direction or not at all.  The term eta covers underflow. *)
  Definition rounds u tiny (x y : F) :=
    exists delta eta, [/\ `|delta| <= u, `|eta| <= tiny & y = x * (1 + delta) + eta].

  (* The last argument may result from adding up the exact products p l of a list, in any order and grouping. *)
  Inductive sums_to (u tiny : F) (I : eqType) (p : I -> F) : seq I -> F -> Prop :=
  | Multiply l y : rounds u tiny (p l) y -> sums_to u tiny p [:: l] y
  | Add ls ms x y z : sums_to u tiny p ls x -> sums_to u tiny p ms y -> rounds u tiny (x + y) z ->
      sums_to u tiny p (ls ++ ms) z
  | FusedMultiplyAdd l ms y z : sums_to u tiny p ms y -> rounds u tiny (p l + y) z -> sums_to u tiny p (l :: ms) z
  | Reorder ls ms y : perm_eq ls ms -> sums_to u tiny p ls y -> sums_to u tiny p ms y.

  (* The code pays for an absolute error by adding it to M this many times, which is the b below. *)
  Definition boost (K : F) := (1 + K) / K.

  (* "evaluates b g M x y": an expression with the exact value x may be computed as y.  The growth g is a product
     of factors 1 + u, and M is the expression in absolute values, with the payments for underflow. *)
  Inductive evaluates (b : F) : F -> F -> F -> F -> Prop :=
  | Given x : evaluates b 1 `|x| x x
  | Subnormal x y : `|y - x| <= `|x| -> evaluates b 1 ((b * `|x|) *+ 2) x y
  | Rounded u tiny g M x y z : evaluates b g M x y -> rounds u tiny y z ->
      evaluates b (g * (1 + u)) (M + b * tiny) x z
  | Times g M x y g' M' x' y' : evaluates b g M x y -> evaluates b g' M' x' y' ->
      evaluates b (g * g') (M * M') (x * x') (y * y')
  | Plus g M x y M' x' y' : evaluates b g M x y -> evaluates b g M' x' y' -> evaluates b g (M + M') (x + x') (y + y')
  | Loosened g M x y g' M' : evaluates b g M x y -> g <= g' -> M <= M' -> evaluates b g' M' x y.

  (* A factor below the least normal number may become anything from zero to twice itself, and so counts for more. *)
  Definition factor_rounds u normal (x y : F) := if `|x| < normal then is_true (`|y - x| <= `|x|) else rounds u 0 x y.
  Definition weight b normal (x : F) := if `|x| < normal then (b * `|x|) *+ 2 else `|x|.
End Model.

Module Claim.

(* Any expression is within its allowance K M. *)

Definition expression_tolerance := forall (F : realFieldType) (K g M x y : F),
  0 < K -> evaluates (boost K) g M x y -> g <= 1 + K -> `|x| <= M /\ `|y - x| <= K * M.

(* A sum of k terms, which may be inexact themselves as in an entry of (AB)C, adds k units and 2k underflows. *)

Definition summation_rule := forall (F : realFieldType) (b u tiny g z : F) (I : eqType) (ls : seq I) M x y,
  1 <= b -> (forall l, evaluates b g (M l) (x l) (y l)) -> sums_to u tiny y ls z ->
  evaluates b (g * (1 + u) ^+ size ls) (\sum_(l <- ls) M l + b * (tiny *+ (size ls).*2)) (\sum_(l <- ls) x l) z.

(* The outermost terms x l of an identity are computed as y l, and then stored and added up to c with a growth of
   at most 1 + L.  That rounding is relative to the terms, and not to M. *)

Definition identity_tolerance := forall (F : realFieldType) (L lost allowance c : F) k (x y : 'I_k -> F),
  0 < L -> \sum_l `|y l - x l| + lost <= allowance ->
  evaluates (boost L) (1 + L) (\sum_l `|y l| + boost L * lost) (\sum_l y l) c ->
  `|c - \sum_l x l| <= (1 + L) * allowance + L * \sum_l `|x l|.

(* An entry c of a right AB.  The factors are rounded first.  Their sum is stored, and then rounded again to fit C.
   The code may put allowance / K in place of the exact entry's size. *)

Definition product_tolerance :=
  forall (F : realFieldType) (K L u_a u_b normal_a normal_b u tiny u_stored u_c tiny_c sum stored c : F)
         (I : eqType) (ls : seq I) (a b a' b' : I -> F),
  0 < K -> 0 <= u_a -> 0 <= u_b ->
  (1 + u_a) * (1 + u_b) * (1 + u) ^+ size ls <= 1 + K -> (1 + u_stored) * (1 + u_c) <= 1 + L ->
  (forall l, factor_rounds u_a normal_a (a l) (a' l)) -> (forall l, factor_rounds u_b normal_b (b l) (b' l)) ->
  sums_to u tiny (fun l => a' l * b' l) ls sum -> rounds u_stored tiny_c sum stored -> rounds u_c tiny_c stored c ->
  let exact := \sum_(l <- ls) a l * b l in
  let M := \sum_(l <- ls) weight (boost K) normal_a (a l) * weight (boost K) normal_b (b l) in
  let allowance := K * (M + boost K * (tiny *+ (size ls).*2 + tiny_c)) in
  K * `|exact| <= allowance /\ `|c - exact| <= (1 + L) * allowance + L * `|exact| + tiny_c.

End Claim.
