(* A stack passes only if its wrong matrix does. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Counting FloatStatements Floats StackStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Theorem stack_soundness : Claim.stack_soundness.
Proof. by move=> K T is_wrong test bound each [b /each]; apply/le_trans/le_Pr => t /forallP. Qed.

Theorem stack_max_error_soundness : Claim.stack_max_error_soundness.
Proof.
move=> F S e m n K D scale k max_error apart large grounds.
apply: (Pr_below_largest (size := fun a => `|D a.1 a.2.1 a.2.2|) (bound := max_error)) => [|t|[b [i j]]].
- by rewrite invr_ge0 exprn_ge0 ?ler0n.
- by case/existsP => b /existsP[i /existsP[j below]]; exists (b, (i, j)).
apply: le_trans (max_error_soundness apart (large b) (grounds^~ b)); apply: le_Pr => t below.
by apply/existsP; exists i; apply/existsP; exists j.
Qed.

(* Both products are zero, and are claimed to be 1 and -1. *)
Theorem summed_residuals_fail : Claim.summed_residuals_fail.
Proof.
move=> R; exists (fun=> 0), (fun=> 0), signs; split=> [b|r].
  by rewrite mul0mx eq_sym; case: b; rewrite /= ?oppr_eq0 oner_eq0.
by rewrite big_bool /= !mul0mx !sub0r mulNmx addNr.
Qed.
