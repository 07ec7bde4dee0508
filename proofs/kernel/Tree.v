(** The walk over a proof. If it finds no fault, no plan below the bound belongs to the node. *)
From Fvrptw Require Export Search Branch.

(** Each step has a number, by which a fault is reported. *)
Inductive proof :=
| Closed (number : Z)
| Split (number : Z) (b : branch) (first second : proof)
| Label (number : Z) (new : option duals) (memories : list site_memory) (by_kind : list labeling)
        (lists : bool) (next : proof)
| Inspect (number : Z) (new : duals) (next : proof).

(** The walk over the nodes that are still open. It is passed along, so that every call is a tail
    call, and a deep proof needs no deep stack. *)
Definition remaining := unit -> option Z.

Section Tree.
  Variables (S : setting) (L : loader) (bound : Z).

  (** The columns within the slack, unless one is negative and may be loaded. *)
  Fixpoint inspect (d : duals) (P : prices) (spare : Z) (listed kept : list column) :=
    match listed with
    | [] => Some kept
    | c :: later => let cost := quick_cost d P c in
                    if cost <? 0
                    then if refutes L (kind c) (stops c) then inspect d P spare later kept else None
                    else inspect d P spare later (if spare <? cost then kept else c :: kept)
    end.

  Fixpoint fault_below (r : ranges) (listed : list column) (p : proof) (rest : remaining) :=
    if is_empty S r then rest tt else
    match p with
    | Closed number | Label number _ _ _ _ _ => Some number
    | Split number b first second =>
        let left_to side := keep (fun c => negb (loses_column b side c)) listed in
        if negb (may_be_below b) then Some number else
        fault_below (child_ranges S b false r) (left_to false) first
          (fun _ => fault_below (child_ranges S b true r) (left_to true) second rest)
    | Inspect number d next =>
        let P := prices_of S d in
        if negb (are_fine S d P) then Some number else
        let spare := slack S d P r bound in
        match inspect d P spare listed [] with
        | None => Some number
        | Some kept => if spare <? 0 then rest tt else fault_below r kept next rest
        end
    end.

  Definition with_duals (d : duals) (spare : Z) (n : node) : node :=
    {| counted := counted n; arc_rows := arc_rows n; required := required n;
      latest := Some (d, spare) |}.

  Fixpoint fault_above (n : node) (p : proof) (rest : remaining) : option Z :=
    if is_empty S (counted n) then rest tt else
    match p with
    | Closed number | Inspect number _ _ => Some number
    | Split number b first second =>
        if negb (may_be_above S b) then Some number else
        fault_above (child S b false n) first (fun _ => fault_above (child S b true n) second rest)
    | Label number new memories labelings lists next =>
        match match new with Some d => Some (d, 0) | None => latest n end with
        | None => Some number
        | Some (d, inherited) =>
            let P := prices_of S d in
            if negb (are_fine S d P && edges_are_required d n) then Some number else
            let spare := if new then slack S d P (counted n) bound else inherited in
            let is_new := if new then true else false in
            let by_kind := element no_labeling labelings in
            let memories := remember (home S + 1) (element (Build_site_memory 0 []) memories) in
            match confirm_all S L d P memories n spare is_new lists
              (below (kinds S)) by_kind [] with
            | None => Some number
            | Some listed =>
                if is_new && (spare <? 0) then rest tt
                else if lists
                then fault_below (counted n) (keep
                  (fun c => quick_cost d P c <=? spare) listed) next rest
                else fault_above (without S
                  (fun k => element 0 (dropped (by_kind k))) (with_duals d spare n)) next rest
            end
        end
    end.

  Lemma below_goes_on p : forall r listed rest, fault_below r listed p rest = None -> rest tt = None.
  Proof.
    induction p as [| ? ? ? IHfirst ? IHsecond | | ? ? ? IH]; intros r listed rest; cbn [fault_below];
      destruct (is_empty S r); try easy; destruct (negb _); try easy.
    - now intros H%IHfirst%IHsecond.
    - destruct (inspect _ _ _ _ _); [| easy]. destruct (_ <? 0); [easy | apply IH].
  Qed.

  Lemma above_goes_on p : forall n rest, fault_above n p rest = None -> rest tt = None.
  Proof.
    induction p as [| ? ? ? IHfirst ? IHsecond | ? new ? ? lists ? IH |]; intros n rest;
      cbn [fault_above]; destruct (is_empty S _); try easy.
    - destruct (negb _); [easy |]. now intros H%IHfirst%IHsecond.
    - destruct (match new with Some _ => _ | None => latest n end) as [[d inherited] |]; [| easy].
      destruct (negb _); [easy |]. destruct (confirm_all _ _ _ _ _ _ _ _ _ _ _ _); [| easy].
      destruct (_ && _); [easy |]. destruct lists; [apply below_goes_on | apply IH].
  Qed.

  Hypothesis sensible : Sensible S.
  Hypothesis truthful : Truthful S L.

  Lemma inspect_spec d P spare listed : forall kept all, inspect d P spare listed kept = Some all ->
    incl kept all /\ forall c, In c listed -> Loadable L (kind c) (stops c) ->
      0 <= quick_cost d P c /\ (quick_cost d P c <= spare -> In c all).
  Proof.
    induction listed as [| c listed IH]; simpl; intros kept all; [now intros [= <-] |].
    destruct (_ <? 0) eqn:?.
    { destruct (refutes _ _ _) eqn:E; [| easy]. intros [Hkept H]%IH. split; [assumption |].
      intros x [<- | ?] Hx; [now apply (refuted _ _ truthful) in Hx | auto]. }
    intros [Hkept H]%IH.
    destruct (spare <? _) eqn:?; tests; (split; [eauto with datatypes | intros x [<- | ?] ?]); auto;
      split; (lia || auto with datatypes).
  Qed.

  Theorem below_is_sound p : forall r listed rest plan, fault_below r listed p rest = None ->
    Loaded L plan -> Improves S bound r plan -> ~ incl plan listed.
  Proof.
    induction p as [| number b first IHfirst second IHsecond | | number d next IH];
      intros r listed rest plan H loaded Hplan Hlisted;
      cbn [fault_below] in H;
        (destruct (is_empty S r) eqn:E; [exact (empty_has_no_plan _ _ _ _ E Hplan) |]); try easy.
    - destruct (negb _); [easy |]. pose proof (below_goes_on _ _ _ _ H) as Hsecond.
      destruct (splits_below S bound b _ _ Hplan) as ([] & Hchild & Hkept);
        [apply (IHsecond _ _ _ _ Hsecond loaded Hchild) | apply (IHfirst _ _ _ _ H loaded Hchild)];
        intros c Hc; apply in_keep; auto; now rewrite Hkept.
    - destruct (are_fine _ _ _) eqn:fine; [| easy]. cbn [negb] in H.
      destruct (inspect _ _ _ _ _) as [kept |] eqn:F; [| easy]. apply inspect_spec in F as [_ F].
      pose proof (quick_cost_le S d _ eq_refl fine) as Hquick.
      destruct (each_within_slack S bound d r plan sensible fine Hplan) as [? Hslack].
      { intros c Hc. destruct (F c); auto. specialize (Hquick c). lia. }
      destruct (_ <? 0) eqn:?; [tests; lia |]. apply (IH _ _ _ _ H loaded Hplan).
      intros c Hc. apply F; auto. specialize (Hquick c). specialize (Hslack c Hc). lia.
  Qed.

  Theorem above_is_sound p :
    forall n rest plan, fault_above n p rest = None -> Loaded L plan -> ~ Belongs S bound n plan.
  Proof.
    induction p as
      [| number b first IHfirst second IHsecond | number new memories labelings lists next IH |];
      intros n rest plan H loaded belongs; pose proof (belongs_improves _ _ _ _ belongs) as Hplan;
        cbn [fault_above] in H;
      (destruct (is_empty S _) eqn:E; [exact (empty_has_no_plan _ _ _ _ E Hplan) | clear E]);
        try easy.
    - destruct (may_be_above S b) eqn:E; [| easy]. cbn [negb] in H.
      pose proof (above_goes_on _ _ _ H) as Hsecond.
      destruct (splits_above S bound n plan belongs b E) as ([] & Hchild);
        [exact (IHsecond _ _ _ Hsecond loaded Hchild) | exact (IHfirst _ _ _ H loaded Hchild)].
    - destruct (match new with Some _ => _ | None => latest n end) as [[d inherited] |] eqn:Hduals;
        [| easy].
      destruct (are_fine _ _ _) eqn:fine; [| easy].
      destruct (edges_are_required d n) eqn:edges_fine; [| easy].
      cbn [negb andb] in H. set (spare := if new then _ else inherited) in *.
      destruct (confirm_all _ _ _ _ _ _ _ _ _ _ _ _) as [listed |] eqn:F; [| easy].
      apply confirm_all_each in F as [_ F].
      pose proof (fun c Hc =>
        F (kind c) (proj2 (in_below _ _) (partition_kinds _ _ _ (proj1 Hplan) c Hc))) as Hkind.
      assert ((if new then 0 <= spare else True) /\
      forall c, In c plan -> reduced_cost d (prices_of S d) c <= spare)
        as [Hspare Hslack].
      { destruct new; [| split; [easy | intros; eapply belongs_slack; eassumption]].
        apply each_within_slack; auto. intros c Hc. destruct (Hkind c Hc) as (? & ? & G & _).
        eapply is_not_negative; eauto. }
      replace (_ && (spare <? 0)) with false in H
        by (destruct new; [symmetry; now apply Z.ltb_ge | reflexivity]).
      destruct lists.
      + destruct (replace_all S (counted n) (fun a => Loadable L (kind a) (stops a) /\
                    In a (keep (fun c => quick_cost d (prices_of S d) c <=? spare) listed)) plan)
          as (other & ? & ? & Hother); [| apply Hplan |].
        * intros c Hc. destruct (Hkind c Hc) as (? & more & G & Hmore).
          eapply is_listed, Exists_exists in G as (a & ? & Ha & ?); eauto.
          exists a. split; [| assumption].
          split; [now rewrite (proj1 Ha) | apply in_keep, Z.leb_le; auto].
          rewrite (quick_cost_le S d _ eq_refl fine),
            (reduced_cost_replaced S d _ eq_refl fine _ _ Ha).
          auto.
        * apply (below_is_sound _ _ _ _ other H); [| split; [assumption | destruct Hplan; lia] |];
            intros a Ha; now apply Hother.
      + apply (IH _ _ plan H loaded), without_belongs.
        * destruct belongs. split; auto. intros ? ? c [= <- <-]. auto.
        * intros c i j Hc. destruct (Hkind c Hc) as (? & ? & G & _). eapply keeps_its_arcs; eauto.
  Qed.
End Tree.
