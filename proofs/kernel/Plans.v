(** Facts on partitions: each site has one column, and a column can give way to a cheaper one. *)
From Fvrptw Require Export Columns.

(** [a] can take the place of [b] in a plan. *)
Definition Replaces (b a : column) : Prop :=
  kind a = kind b /\ Permutation (stops a) (stops b) /\ spent a <= spent b.

Lemma distinct_parts {A} (a b : list A) i : NoDup (a ++ b) -> In i a -> In i b -> False.
Proof.
  intros H Ha (p & q & ->)%in_split. rewrite app_assoc in H. apply NoDup_remove_2 in H.
  rewrite !in_app_iff in H. tauto.
Qed.

Lemma one_place (x : Z) a :
  forall b a' b', NoDup (a ++ x :: b) -> a ++ x :: b = a' ++ x :: b' -> a = a' /\ b = b'.
Proof.
  induction a as [| y a IH]; intros b [| z a'] b' H E; simpl in *;
    inversion_clear H as [| ? ? Hnot H']; [now injection E | | |]; injection E as Ehead E; subst.
  - destruct Hnot. auto with datatypes.
  - destruct Hnot. auto with datatypes.
  - now destruct (IH _ _ _ H' E) as [-> ->].
Qed.

Lemma one_way_out w i j k : NoDup w -> In (i, j) (legs w) -> In (i, k) (legs w) -> j = k.
Proof.
  intros H (a & b & ->)%in_legs (a' & b' & E)%in_legs. now apply one_place in E as [_ [=]].
Qed.

Lemma one_way_in w i j k : NoDup w -> In (i, k) (legs w) -> In (j, k) (legs w) -> i = j.
Proof.
  intros H Hi Hj. rewrite <- (rev_involutive w) in Hi, Hj.
  apply (one_way_out (rev w) k); auto using NoDup_rev, legs_rev.
Qed.

Section Plans.
  Variables (S : setting) (r : ranges).

  Lemma one_column plan a b i : Partition S r plan -> In a plan -> In b plan ->
    In i (stops a) -> In i (stops b) -> a = b.
  Proof.
    intros H%partition_sites%Permutation_sym%Permutation_NoDup; [| apply inner_distinct].
    intros (p & q & ->)%in_split Hb Hia Hib.
    rewrite <- Permutation_middle in H, Hb. destruct Hb as [? | Hb]; [assumption | exfalso].
    apply (distinct_parts _ _ i H Hia), in_flat_map. eauto.
  Qed.

  Lemma on_path c i : In i (path_of S c) -> 0 < i < home S -> In i (stops c).
  Proof. intros [? | [? | [? | []]]%in_app_or] ?; (assumption || lia). Qed.

  Lemma path_within plan c :
    Sensible S -> Partition S r plan -> In c plan -> incl (path_of S c) (nodes S).
  Proof.
    intros ?%sensible_home H' Hc i Hi. apply in_below.
    destruct Hi as [? | [Hi | [? | []]]%in_app_or]; try lia.
    pose proof (partition_stop _ _ _ _ _ H' Hc Hi). lia.
  Qed.

  Lemma replace_all (Good : column -> Prop) plan :
    (forall c, In c plan -> exists a, Good a /\ Replaces c a) ->
    Partition S r plan ->
    exists other, Partition S r other /\ sum spent other <= sum spent plan /\
    forall a, In a other -> Good a.
  Proof.
    intros H [Hsites Hkinds Hsupplied Hranges].
    assert (exists other, Permutation (flat_map stops other) (flat_map stops plan) /\
              map kind other = map kind plan /\ sum spent other <= sum spent plan /\
              forall a, In a other -> Good a /\ exists c, In c plan /\ Replaces c a)
      as (other & Hstops & Hsame & ? & Hother).
    { clear - H. induction plan as [| c plan IH]; [now exists [] |].
      destruct IH as (other & ? & ? & ? & Hother); [auto with datatypes |].
      destruct (H c) as (a & ? & Ha); [now left |]. exists (a :: other).
      pose proof Ha as (? & ? & ?).
      simpl. split; [now apply Permutation_app |]. split; [congruence |]. split; [lia |].
      intros b [<- | (? & ? & ? & ?)%Hother]; eauto 6. }
    exists other. split; [| split; [assumption | apply Hother]]. split.
    - now rewrite Hstops.
    - intros a (_ & c & ? & -> & _)%Hother. auto.
    - intros a (_ & c & Hc & Hkind & E & _)%Hother d Hd. rewrite Hkind, (sum_permutation _ _ _ E).
      destruct (Hsupplied c Hc d Hd) as (? & ? & Hroom). do 2 (split; [assumption |]).
      destruct (kind c <? _); [assumption |]. destruct Hroom as (i & F & ?). exists i.
      rewrite F in E. auto using Permutation_length_1_inv, Permutation_sym.
    - intros row Hrow%Hranges. unfold how_many in *.
      rewrite <- (sum_map (fun k => if counts S row k then 1 else 0) kind) in *. now rewrite Hsame.
  Qed.
End Plans.
