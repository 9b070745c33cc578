(* The scheme uniform over Z/M. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Counting Residual Sets.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

(* Adding 0, ..., L-1 to the place of a wrong column gives L disjoint copies of the passing vectors. *)
Theorem uniform_modulo : Claim.uniform_modulo.
Proof.
move=> M X L M_gt1 L_gt0 /(modular_range_separated M_gt1) sep.
rewrite wrongE => /matrix0Pn[i [j Dij]]; rewrite div1r -[L in L%:R]card_ord.
pose copy x (t : draws (columns X) 'Z_M) := [ffun l => t l + (if l == j then range L x else 0)].
apply: (Pr_copies (copy := copy)) => [|x y t t']; first by rewrite card_ord.
rewrite !passesE => /eqP Dt /eqP Dt' /ffunP same.
suff xy : x = y by split=> //; apply/ffunP => l; have := same l; rewrite !ffunE xy => /addIr.
apply: contraNeq Dij => differ; apply/eqP/(sep _ _ _ differ).
have -> : range L x - range L y = vector whole t' j 0 - vector whole t j 0.
  have := same j; rewrite !ffunE !mxE eqxx /whole => /(canLR (addrK _)) <-.
  by rewrite [RHS]addrC -addrA addKr.
apply: one_place => // l /negbTE lj.
by have := same l; rewrite !ffunE !mxE lj !addr0 => ->.
Qed.

Theorem uniform_modulo_prime : Claim.uniform_modulo_prime.
Proof.
move=> p X p_prime; apply: uniform_modulo; rewrite ?prime_gt0 ?prime_gt1 // => q q_prime.
by rewrite dvdn_prime2 // => /eqP->.
Qed.
