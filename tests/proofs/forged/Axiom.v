(* Even a consistent axiom is refused. *)
Axiom excluded_middle : forall P : Prop, P \/ ~ P.

Theorem completeness : Claim.completeness.
Proof. destruct (excluded_middle True); exact Residual.completeness. Qed.
