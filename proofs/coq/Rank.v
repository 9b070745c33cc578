(* Over a field, each unit of the error's rank is worth a round. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Counting Residual.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

(* The entries of r at a maximal set of independent columns are fixed by the others. *)
Theorem rank_soundness : Claim.rank_soundness.
Proof.
move=> F X S e e_inj; rewrite -mxrank_tr; set E := (error X)^T; pose place := maxrankfun E.
apply: (Pr_determined (place := place)) => [|t t']; first exact: maxrankfun_inj.
rewrite !passesE => /eqP Dt /eqP Dt' agree; pose v := (vector e t - vector e t')^T.
have vE l : v 0 l = e (t l) - e (t' l) by rewrite !mxE.
have : colsub place v *m rowsub place E = v *m E.
  rewrite !mulmx_sum_row [RHS](bigID (mem (codom place))) /= [Z in _ + Z]big1 => [|l /agree]; last first.
    by rewrite vE => ->; rewrite subrr scale0r.
  rewrite addr0 -big_uniq ?big_image /=; last exact/injectiveP/maxrankfun_inj.
  by apply: eq_bigr => i _; rewrite row_rowsub mxE.
rewrite -trmx_mul mulmxBr Dt Dt' subr0 trmx0 => /eqP; rewrite mulmx_free_eq0 ?maxrowsub_free // => /eqP zero.
apply/ffunP => l; have [/codomP[i ->]|/agree //] := boolP (l \in codom place).
by apply/e_inj/subr0_eq; move/rowP/(_ i): zero; rewrite -vE !mxE.
Qed.

(* The passing vectors are the kernel, and a basis of the kernel counts them. *)
Theorem uniform_over_field : Claim.uniform_over_field.
Proof.
move=> F X; pose K := kermx (error X)^T.
pose combine (w : 'rV_(\rank K)) : draws (columns X) F := [ffun j => (w *m row_base K) 0 j].
have combineE w : (vector whole (combine w))^T = w *m row_base K by apply/rowP => j; rewrite 2!mxE ffunE.
have in_kernel (r : 'cV_(columns X)) : passes X r = (r^T <= row_base K)%MS.
  by rewrite passesE eq_row_base sub_kermx -trmx_mul trmx_eq0.
rewrite /pass_rate /Pr (_ : [set t | _] = combine @: setT); last first.
  apply/setP => t; rewrite inE in_kernel; apply/submxP/imsetP => [[w tw]|[w _ ->]]; last by exists w.
  by exists w => //; apply/ffunP => j; rewrite ffunE -tw !mxE.
rewrite card_imset => [|w w' same]; last first.
  by apply: (row_free_inj (row_base_free K)); rewrite /= -!combineE same.
have q_neq0 : #|F|%:R != 0 :> rat by rewrite pnatr_eq0 -lt0n; apply/card_gt0P; exists 0.
rewrite cardsT card_mx mul1n card_ffun card_ord mxrank_ker mxrank_tr !natrX.
by rewrite exprB ?rank_leq_col ?unitfE // mulrAC divff ?mul1r ?expf_neq0.
Qed.
